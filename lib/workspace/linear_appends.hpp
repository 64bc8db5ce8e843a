// m4sugar's m4_append copies a macro's whole text each time, so a script with thousands of options
// or conditionals takes quadratic time. A dry run has builtins in its place, which do the same in
// constant time for each call.
#pragma once

#include "m4/engine.hpp"

namespace acm4 {

// Replaces those of the appending macros that the engine's library has.
void use_linear_appends(Engine& engine);

}  // namespace acm4
