// The frozen states that the build puts into the program.
#pragma once

#include <string_view>

namespace acm4::dialect {

// m4sugar as `autom4te -l m4sugar` has it: only the m4_ names, and output discarded.
std::string_view sugar_state();

// The same with dialect.m4: the builtins have their usual names too, and output is on.
std::string_view dialect_state();

}  // namespace acm4::dialect
