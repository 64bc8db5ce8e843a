// Input that someone types.
#pragma once

#include "autotools/autom4te/autom4te.hpp"

namespace acm4::dialect {

// Expands standard input a line at a time. An error, or Ctrl-C at a Console, drops the rest of the
// line and all that is open. The macros and diversions stay. Only the end of the input or `m4exit`
// ends it.
void run_repl(Engine& engine, autotools::InputFile& input);

}  // namespace acm4::dialect
