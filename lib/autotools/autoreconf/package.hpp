// The order of autoreconf's steps in one package.
#pragma once

#include <string>

#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

// Remakes the package in the current folder, and its sub-packages. `folder` is the name of that
// folder, for messages. It throws StepFailed, Interrupted or a std::runtime_error.
void remake_package(const std::string& folder, RunContext& run);

}  // namespace acm4::autotools
