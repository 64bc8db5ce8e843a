// The options that set up the engine, as rows for the programs' tables. What each function refers
// to must outlive its rows.
#pragma once

#include <functional>

#include "m4/core/engine_options.hpp"
#include "m4/setup_step.hpp"
#include "options/option.hpp"

namespace acm4 {

// The limits and --plain, under their heading. --nesting-limit has no letter here: a program that
// wants -L puts a row of that name first, with limit_handler().
OptionTable limit_rows(EngineOptions& options);
Option::Handler limit_handler(std::uint64_t& limit);

// GNU m4's options that both acm4 and acm4-m4 take. They are single rows, because each program
// lists its options in an order of its own.
using StepHandler = std::function<void(SetupStep step)>;
Option::Handler as_step(SetupStep::Kind kind, StepHandler add_step);
Option define_row(StepHandler add_step);
Option undefine_row(StepHandler add_step);
Option::Handler count_fatal_warnings(EngineOptions& options);
Option quiet_row(EngineOptions& options);
Option freeze_state_row(Option::Handler handler);
Option reload_state_row(std::optional<std::string>& path);

}  // namespace acm4
