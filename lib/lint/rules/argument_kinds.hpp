// What an argument looks like, whatever the macro takes it for.
#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/outline.hpp"

namespace acm4::lint {

enum class Look : std::uint8_t {
  kUnclear,
  kCommands,     // It starts with an assignment, a keyword, or a macro that gives commands.
  kLinkerFlags,  // Such as `-lm -L/opt/lib`.
  kIncludes,     // Such as `#include <math.h>`.
};

// `span` is a stretch of the fragment's text.
Look look_of(const syntax::Fragment& fragment, syntax::Span span);
Look look_of(const syntax::Fragment& fragment);

// Whether the macro's expansion is shell commands, and not a value, a program or a text for --help.
bool gives_commands(std::string_view macro);

// Whether it is one of the standard macros that test the system and say "checking for...".
bool is_system_check(std::string_view macro);

// Whether it is a keyword of the shell, or a program that scripts often run.
bool is_known_command(std::string_view word);

// Whether it is an operator that stands between two operands of `test`.
bool is_test_comparison(std::string_view word);

}  // namespace acm4::lint
