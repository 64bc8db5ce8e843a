// The linter's findings, with their places as the protocol gives them.
#pragma once

#include <string>
#include <vector>

#include "diagnostics/diagnostic.hpp"
#include "lsp/project_view.hpp"
#include "lsp/text_positions.hpp"

namespace acm4::lsp {

struct Finding {
  struct Note {
    std::string path;
    TextRange range;
    std::string message;
    bool operator==(const Note&) const = default;
  };

  std::string path;
  TextRange range;
  Severity severity = Severity::kError;
  std::string rule;
  std::string message;
  std::string help;
  std::vector<Note> notes{};
  bool operator==(const Finding&) const = default;
};

// The result has one item for each of `findings`.
std::vector<Finding> placed(ProjectView& view, const std::vector<Diagnostic>& findings,
                            Units units);

}  // namespace acm4::lsp
