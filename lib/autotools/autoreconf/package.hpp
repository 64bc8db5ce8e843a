// The order of autoreconf's steps in one package.
#pragma once

#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

// Remakes the package in the folder of `run`, and its sub-packages. It throws StepFailed,
// Interrupted or a std::runtime_error.
void remake_package(RunContext run);

}  // namespace acm4::autotools
