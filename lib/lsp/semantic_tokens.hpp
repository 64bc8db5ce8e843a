// The parts of a file that an editor may colour.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lint/document.hpp"
#include "lsp/text_positions.hpp"

namespace acm4::lsp {

// A quote is an `operator`. Its modifier gives its depth, which starts again after the fourth.
inline constexpr std::array<std::string_view, 4> kTokenTypes = {"macro", "parameter", "comment",
                                                                "operator"};
inline constexpr std::array<std::string_view, 7> kTokenModifiers = {
    "definition", "defaultLibrary", "unbalanced", "depth1", "depth2", "depth3", "depth4"};

struct TokenStyle {
  // These follow the order of the two lists.
  enum Type : std::uint8_t { kMacro, kParameter, kComment, kQuote, kNone };
  enum Modifier : std::uint8_t { kDefinition = 1, kLibrary = 2, kUnbalanced = 4, kFirstDepth = 8 };

  Type type = kNone;
  std::uint8_t modifiers = 0;
  bool operator==(const TokenStyle&) const = default;
};

struct SemanticToken {
  Span span;
  TokenStyle style;
};

// They are in order, and none overlaps another or holds a line end. The depths are those of the
// text as it is, so a lost bracket shifts all that follow it.
std::vector<SemanticToken> tokens_of(const lint::Document& document);

}  // namespace acm4::lsp
