// Which packages autoreconf remakes side by side, and the order of their messages.
#pragma once

#include <string>
#include <vector>

#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

// Remakes the package in each of `folders`, with the result and the messages that doing so one
// after another would give. After a failure no further package is started. It throws what
// remake_package() does.
void remake_packages(const std::vector<std::string>& folders, const RunContext& run);

}  // namespace acm4::autotools
