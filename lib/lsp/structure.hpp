// The shape of a file: its symbols, and the parts that can be folded. The spans lie in the file.
#pragma once

#include <string>
#include <vector>

#include "lint/document.hpp"
#include "lsp/text_positions.hpp"

namespace acm4::lsp {

struct FileSymbol {
  enum class Kind { kDefinition, kOption, kCheck };

  Kind kind = Kind::kDefinition;
  std::string name;
  std::string macro;  // The one whose call this is.
  Span whole;
  Span selection;
  std::vector<FileSymbol> children{};
};

std::vector<FileSymbol> symbols_of(const lint::Document& document);

struct Fold {
  Span span;
  bool is_comment = false;
};

// Calls, branches of the shell and runs of comment lines, in order. Some may have only one line.
std::vector<Fold> folds_of(const lint::Document& document);

}  // namespace acm4::lsp
