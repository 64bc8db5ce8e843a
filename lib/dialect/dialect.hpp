// The job of acm4.
#pragma once

#include "cli/dialect_program.hpp"

namespace acm4::dialect {

// Gives the engine the macros that the command asks for, and expands its files. The result is the
// exit status; each error has been reported.
int run(Command command);

}  // namespace acm4::dialect
