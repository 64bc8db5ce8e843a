// Frozen state, in GNU m4's format 1: delimiters, definition stacks and diversions.
//
// It is loaded whole, since even all of Autoconf's takes under 1% of a run.
#pragma once

#include <string>
#include <string_view>

#include "m4/core/builtin.hpp"

namespace acm4 {

struct RunState;

// Stands for a builtin that frozen state names and we do not have.
extern const Builtin kUnsupportedBuiltin;

// `text` must outlive the run, whose definitions are views of it. Messages call it `name`.
void load_frozen_state(RunState& state, std::string_view name, std::string_view text);
std::string frozen_state(RunState& state);

}  // namespace acm4
