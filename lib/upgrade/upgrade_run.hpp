// The job of `acm4-lint --upgrade`: upgrade projects, write the files or the patch, and give the
// account.
#pragma once

#include "lint/lint_run.hpp"

namespace acm4::upgrade {

// Gives the exit status. It throws std::runtime_error, and has then changed no file.
int run_upgrade(const lint::LintRequest& request);

}  // namespace acm4::upgrade
