// Diagnostics for people: the source line, a caret, and colour.
#pragma once

#include <string>
#include <string_view>

#include "diagnostics/diagnostic.hpp"

namespace acm4 {

// `file:line:column: severity: message [rule]`, the excerpt, the notes and the help.
std::string terminal_form(const Diagnostic& diagnostic, bool colour);

// The numbered source line, and under it a caret if the column is known. Empty without a line.
std::string excerpt(const Location& location, bool colour);

// `file:line:column`, as far as they are known.
std::string place_of(const Location& location);

// `text` as one line of valid UTF-8, without the control characters that a terminal would obey.
std::string printable(std::string_view text);

// Whether `fd` is a terminal that shows colour, and NO_COLOR is unset or empty.
bool wants_colour(int fd);

}  // namespace acm4
