// m4sugar reports a fatal error by printing it with `errprint`, so a program that wants it as data
// has to read that text back. Both our m4sugar and Autoconf's print
//
//     FILE:LINE: error: MESSAGE
//     FILE:LINE: NAME is expanded from...
//     FILE:LINE: the top level
#pragma once

#include <optional>
#include <string_view>

#include "diagnostics/diagnostic.hpp"

namespace acm4 {

// Gives nothing unless `text` has the first of those lines. If it lacks the last, as when a macro
// prints an error by its own means, the stack is empty.
std::optional<Diagnostic> parse_m4sugar_error(std::string_view text);

// One line of Diagnostic::stack, taken apart.
struct StackEntry {
  std::string_view file_and_line;
  std::string_view macro;
};
StackEntry parse_stack_entry(std::string_view line);

}  // namespace acm4
