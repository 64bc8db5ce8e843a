// Input that someone types.
#pragma once

#include "autoconf/run.hpp"

namespace acm4::dialect {

// Expands standard input a line at a time. An error drops the rest of its line, and the macros and
// diversions stay. Only the end of the input or `m4exit` ends it.
void converse(Engine& engine, autoconf::Input& input);

}  // namespace acm4::dialect
