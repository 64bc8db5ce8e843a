// Repeats an expansion to learn more of it. The repeat prints nothing, writes nothing and runs no
// command: it reuses what the commands gave the first time.
#pragma once

#include "autotools/advice/evidence.hpp"

namespace acm4::advice {

// Gives whether it has succeeded, or has come to a command that the first run did not reach.
bool gets_through(autotools::JobSettings job, const Evidence& first_run);

}  // namespace acm4::advice
