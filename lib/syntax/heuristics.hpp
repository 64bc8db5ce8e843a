// Guesses from the way people write, shared by the parser and the search for a lost delimiter.
#pragma once

#include <cstddef>
#include <string_view>

#include "syntax/tree.hpp"

namespace acm4::syntax {

// A call of changequote is recognised only if its arguments take at most this many bytes.
inline constexpr std::size_t kLongestQuoteChange = 40;

// Whether `name`, which the vocabulary lacks and which a `(` follows at `parenthesis`, is written
// like the call of a macro.
bool written_as_call(std::string_view text, std::string_view name, std::size_t parenthesis,
                     const Quotes& quotes);

// Whether the `)` at `offset` ends what looks like the pattern of a shell `case`.
bool ends_case_pattern(std::string_view text, std::size_t offset);

// If a here-document is announced at `offset`, where it ends; otherwise 0.
std::size_t here_document_end(std::string_view text, std::size_t offset);

// Whether `offset` lies in a shell string that began on its line.
bool in_shell_string(std::string_view text, std::size_t offset);

// Whether the `]` at `offset`, which closes nothing, looks like a character of a shell string.
bool is_lone_bracket(std::string_view text, std::size_t offset);

// If `word` is a macro's name run together with its first argument, the length of that name; or 0.
std::size_t run_together(std::string_view word, const Vocabulary& vocabulary);

}  // namespace acm4::syntax
