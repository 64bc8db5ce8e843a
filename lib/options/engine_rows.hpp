// The options that every program with an engine has: its limits, and --plain.
#pragma once

#include <span>

#include "m4/core/engine_options.hpp"
#include "options/option.hpp"

namespace acm4::cli {

// Rows to join() to a program's table, with their heading. --nesting-limit has no letter here; a
// program that wants -L puts a row of that name in its own table, and join() keeps the first.
std::span<const Option> engine_flags();

// Applies `item` if it is one of those, and says whether it was. Throws UsageError.
bool apply_engine_flag(const Item& item, EngineOptions& options);

}  // namespace acm4::cli
