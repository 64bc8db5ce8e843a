// What stands at a place in a text. These read the text with no parser, so they are quick, and work
// on a call that is only half typed.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "lsp/text_positions.hpp"
#include "syntax/tree.hpp"

namespace acm4::lsp {

// The name that holds `offset`, or that ends there. It is empty if there is none.
Span name_around(std::string_view text, std::size_t offset);

// Whether a comment holds `offset`.
bool is_in_comment(std::string_view text, std::size_t offset);

struct ArgumentPlace {
  std::string_view macro;
  std::size_t index = 0;  // It counts from 0.
};

// The innermost call of a macro whose arguments hold `offset`.
std::optional<ArgumentPlace> argument_around(std::string_view text, std::size_t offset,
                                             const syntax::Quotes& quotes,
                                             const syntax::Vocabulary& vocabulary);

}  // namespace acm4::lsp
