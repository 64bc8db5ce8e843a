// Completion scripts for shells, made from a table of options.
#pragma once

#include <string>
#include <string_view>

#include "options/option.hpp"

namespace acm4 {

inline constexpr std::string_view kCompletedShells = "bash zsh fish";

// A value is completed from its option's choices, or else as a file or a folder if --help calls it
// FILE, PATH or DIR. Operands are files, or with OperandPlace::kLast a command. An unknown shell is
// a UsageError.
std::string completion_script(std::string_view shell, const std::string& program,
                              const OptionTable& table, OperandPlace place);

}  // namespace acm4
