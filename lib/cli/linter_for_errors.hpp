// Lets a failed run ask the linter for the cause.
#pragma once

#include <string>

#include "inspect/culprit.hpp"

namespace acm4::cli {

// It has the default rules, whatever `.acm4lint` says: a finding that the project has silenced may
// still be the cause. An empty `macro_dir` means the installed Autoconf.
inspect::Linter linter_for_errors(std::string macro_dir);

}  // namespace acm4::cli
