// The message for a run that has passed a limit.
#pragma once

#include "m4/core/run_state.hpp"

namespace acm4 {

// Reports a fatal error that names the limit, its flag, and the macros that seem to be to blame.
[[noreturn]] void fail_at_limit(RunState& state, LimitReached limit);

}  // namespace acm4
