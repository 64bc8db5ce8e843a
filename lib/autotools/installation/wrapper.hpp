// Programs that have the name of one of GNU's, and run that. Gentoo and OpenBSD have ones that pick
// a version when they run, and a site's may add options. Unless a wrapper is very plain, no reading
// can tell what it will do, so we ask it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/subprocess.hpp"

namespace acm4::autotools {

struct Wrapping {
  // The program to which it hands the work over, and what it changes on the way: the words before
  // and after the user's arguments, and the environment.
  std::string program{};
  std::vector<std::string> words_before{};
  std::vector<std::string> words_after{};
  EnvironmentChanges variables{};

  // If the wrapper cannot be followed, `program` is empty, and this is what it gives for --version.
  // It is empty too for one that runs nothing.
  std::string version{};
  bool is_shell_script = false;
};

// Whether `program`, which has the name of one of Autoconf's programs, is something else that runs.
bool wraps_autoconf(const std::string& program);

// Whether this process was started by a wrapper that is only being asked. It must then do no work.
bool is_run_by_asked_wrapper();

// It may run the wrapper, and any wrapper that this runs in turn, but keeps GNU's programs from
// work. `arguments` are given if we are to do the job that the user would have called it for. The
// first answer stands for the life of this process.
Wrapping ask_wrapper(const std::string& wrapper,
                     const std::optional<std::vector<std::string>>& arguments = std::nullopt);

}  // namespace acm4::autotools
