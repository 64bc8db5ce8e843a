// The changes that an editor can offer for a finding. Their edits apply to the file's clean text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lint/document.hpp"

namespace acm4::lsp {

struct Action {
  std::string title;
  std::vector<Edit> edits;
  bool is_checked = false;  // It is a fix that `acm4-lint --fix` would make.
};

// The finding's fix, unless it has none or that fails its check.
std::optional<Action> fix_of(const lint::Document& document, const Diagnostic& finding,
                             const lint::LintSettings& settings);

// A comment that turns the finding's rule off for as few lines as it can, and leaves the expansion
// as it is.
Action suppression_of(const lint::Document& document, const Diagnostic& finding);

// All that `acm4-lint --fix` would do, if that is anything.
std::optional<Action> all_fixes(const lint::Document& document, const lint::LintSettings& settings);

}  // namespace acm4::lsp
