// What the engine has to say about its input, as data. The host decides how it looks.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

// An observer's label for one macro expansion; see Observer::called. Text from a file that no
// macro included has kNoOrigin.
using Origin = std::uint32_t;
inline constexpr Origin kNoOrigin = 0;

// A place in the input, as `__file__` and `__line__` give it: the text of an expansion is where
// its call began. `file` lives as long as the engine. Line 0 means no place.
struct Position {
  std::string_view file;
  int line = 0;
  Origin origin = kNoOrigin;
};

struct Message {
  enum class Severity {
    kWarning,  // The run goes on; it fails only under Options::fatal_warnings.
    kError,    // The run goes on, and fails in the end.
    kFatal,    // The run stops.
  };
  enum class Kind { kOther, kOpenQuote, kOpenComment, kOpenCall, kMissingFile, kLimit, kRefusal };

  Severity severity = Severity::kWarning;
  Kind kind = Kind::kOther;
  Position position;  // For an open quote, comment or call: where it opened.
  std::string text;   // GNU m4's wording: what follows "m4:FILE:LINE: ".
  // For kLimit, the macros that form the cycle. For an open quote, comment or call, the calls whose
  // arguments were being collected, outermost first.
  std::vector<std::string> macros;
};

// GNU m4's form of a message, with its newline.
std::string gnu_form(std::string_view program, const Message& message);

}  // namespace acm4
