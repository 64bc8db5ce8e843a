// The job of acm4-with: run a command with our programs in the place of m4 and Autoconf's drivers.
#pragma once

#include <string>
#include <vector>

#include "autotools/launcher/switched_environment.hpp"

namespace acm4::autotools {

// These are the statuses of env(1), so that they are not taken for the command's.
enum LaunchStatus { kLaunchFailed = 125, kCannotRun = 126, kNotFound = 127 };

struct LaunchSettings {
  // If it is empty, the settings are printed for a shell instead.
  std::vector<std::string> command;
  std::string macro_dir;
  SwitchScope scope = SwitchScope::kEverything;
  bool switches_bootstrap = true;  // Whether aclocal, libtoolize and autoreconf are ours too.
  bool verbose = false;
};

// Becomes the command, and so returns only if there is none or it cannot be run. Any other failure
// is a std::runtime_error.
int launch(LaunchSettings settings);

// Some links lead to acm4-with under the name of a program of GNU's that needs settings of its own:
// `autoreconf` must be told to run our drivers, and `autoconf2.69` needs its own library. This
// becomes GNU's program of that name.
int launch_gnu_program(const std::string& name, std::vector<std::string> arguments);

}  // namespace acm4::autotools
