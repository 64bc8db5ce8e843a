// The job of automake: it expands configure.ac, makes each Makefile.in, and writes them all.
#pragma once

#include "autotools/autom4te/job_settings.hpp"
#include "autotools/automake/installed.hpp"
#include "autotools/automake/words.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::automake {

struct Settings {
  autotools::JobSettings job;
  Words options;  // The strictness and each -W, in their order, as AM_INIT_AUTOMAKE takes them.
  bool add_missing = false;
};

// If it throws Unsupported, it has neither written a file nor said anything.
void run_automake(const Settings& settings, const Installed& installed, Reporter& reporter);

}  // namespace acm4::automake
