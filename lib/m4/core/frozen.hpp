// Frozen state, in GNU m4's format 1: delimiters, definition stacks and diversions.
#pragma once

#include <string>
#include <string_view>

#include "m4/core/builtin.hpp"

namespace acm4 {

class Machine;

// Stands for a builtin that frozen state names and we do not have.
extern const Builtin kUnsupportedBuiltin;

// `state` must outlive the machine.
void load_frozen_state(Machine& machine, std::string_view name, std::string_view state);
std::string frozen_state(Machine& machine);

}  // namespace acm4
