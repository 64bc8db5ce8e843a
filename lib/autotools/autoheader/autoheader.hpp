// The job of autoheader: turn configure.ac into the template of a configuration header.
#pragma once

#include "autotools/autom4te/autom4te.hpp"

namespace acm4::autotools {

// Gives the exit status; each error has been reported. It does not use Hooks::output.
int run_autoheader(JobSettings settings, Reporter& reporter, const Hooks& hooks = {});

}  // namespace acm4::autotools
