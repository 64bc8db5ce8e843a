// The FORMAT of --trace=MACRO:FORMAT.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/observer.hpp"

namespace acm4::autotools {

// What the format `$number` gives, from 1 up, without the newline.
std::string traced_argument(const CallEvent& call, std::size_t number);

// To trace a builtin is to trace it under both its names, such as `ifelse` and `m4_if`. This gives
// the other one, or nothing for a macro that has none.
std::string other_name(std::string_view macro);

class TraceFormat {
 public:
  static constexpr std::string_view kDefault = "$f:$l:$n:$%";

  // An escape that means nothing is a Failure.
  explicit TraceFormat(std::string_view format);

  // The trace of a call, with quadrigraphs replaced, and with a newline.
  std::string apply(const CallEvent& call) const;

 private:
  struct FormatPiece {
    char escape = 0;         // One of fldn@*%, or '1' for an argument, or 0 for plain text.
    std::string text{};      // The plain text, or the separator.
    std::size_t number = 0;  // The number of the argument that it stands for.
  };

  static FormatPiece take_escape(std::string_view& format);

  std::vector<FormatPiece> pieces_;
};

// The format for each macro, under each of its names. A request is MACRO or MACRO:FORMAT.
std::map<std::string, TraceFormat> trace_formats(const std::vector<std::string>& requests);

}  // namespace acm4::autotools
