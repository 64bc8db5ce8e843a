// Input that someone types.
#pragma once

#include "autotools/autom4te/autom4te.hpp"

namespace acm4::dialect {

// Expands standard input a line at a time. An error drops the rest of its line, and the macros and
// diversions stay. Only the end of the input or `m4exit` ends it.
void run_repl(Engine& engine, autotools::InputFile& input);

}  // namespace acm4::dialect
