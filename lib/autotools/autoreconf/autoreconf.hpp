// The job of autoreconf: run all the tools that a package needs to get its `configure`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/advice/adviser.hpp"
#include "autotools/autom4te/autom4te.hpp"

namespace acm4::autotools {

struct AutoreconfSettings {
  // Each tool that runs in this process has this before its name in its messages.
  std::string name_prefix = "acm4-";
  std::vector<std::string> folders;  // Or their configure.ac. With none, it is the current one.
  bool install = false;
  bool symlink = false;
  bool make = false;
  bool recursive = true;
  bool verbose = false;
  bool debug = false;
  std::vector<std::string> excluded;  // The values of -x, each a list of tools.
  unsigned jobs = 1;
  // What autoconf and autoheader get: -f, -R, -W, -I, -B, the library and the limits. Its
  // workplace is where the run starts.
  JobSettings job;
  FailureExplainer explain_failure;
  std::optional<advice::Occasion> occasion;  // Without one, the run gives no advice.
};

// Gives the exit status; each error has been reported. If the process catches interrupts,
// this may throw Interrupted, once it has tidied up and named the step.
int run_autoreconf(const AutoreconfSettings& settings);

}  // namespace acm4::autotools
