// The text as the search for a lost delimiter sees it: the places that matter, with what stands
// around each. Private to this library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace acm4::syntax {

struct Token {
  enum class Kind : std::uint8_t {
    kOpenQuote,
    kCloseQuote,
    kCall,  // The `(` of a macro.
    kOpenParenthesis,
    kCloseParenthesis,
    kComma,
    kComment,  // `#` or `dnl`.
    kLineEnd,
    kLineStart,   // Before the first thing on a line that is not empty.
    kText,        // The start of a run of anything else.
    kBareMacro,   // Just after a macro's name, where a `(` may have gone missing.
    kBlockStart,  // The shell's `if`, `case` or `do`.
    kBlockEnd,
    kArmEnd,  // `;;`
  };

  Kind kind = Kind::kText;
  char before = '\0';  // The nearest bytes that are not white space; a quote shows as a bracket.
  char after = '\0';
  bool first = false;         // Only white space precedes it on its line.
  bool last = false;          // Only white space or `dnl` follows it on its line.
  bool spaced = false;        // White space follows it.
  bool other_quotes = false;  // A `changequote` is in force.
  bool case_pattern = false;  // For a `)`: it looks like the end of a `case` pattern.
  bool in_string = false;     // It stands in a shell string; for kCloseQuote, it may be prose.
  bool macro = false;         // kLineStart, kText: a macro's name starts here.
  bool outermost = false;     // kLineStart: that macro is seldom called inside another.
  int hidden = 0;             // kComment: the openers in it, less the closers.
  int indent = 0;             // The indentation of its line.
  int line = 0;
  std::size_t offset = 0;
  const Signature* signature = nullptr;  // This is set for kCall and kBareMacro.
};

std::vector<Token> tokenize(std::string_view text, std::size_t begin, const Quotes& quotes,
                            const Vocabulary& vocabulary);

}  // namespace acm4::syntax
