// The job of automake: it learns what configure.ac says, makes each Makefile.in, and writes them
// all.
#pragma once

#include <vector>

#include "autotools/autom4te/macro_calls.hpp"
#include "autotools/automake/installed.hpp"
#include "autotools/automake/package.hpp"
#include "autotools/automake/settings.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::automake {

// Gives the exit status; each error has been reported. Unless `calls` has those of kTracedMacros,
// it expands configure.ac itself. If it throws Unsupported, it has neither written a file nor said
// anything.
int run_automake(const Settings& settings, const Installed& installed, Reporter& reporter,
                 const std::vector<autotools::MacroCall>* calls = nullptr);

}  // namespace acm4::automake
