// Programs that have the name of one of GNU's, and run that. Gentoo and OpenBSD have ones that pick
// a version when they run, and a site's may add options. Unless a wrapper is very plain, no reading
// can tell what it will do, so we ask it.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace acm4::autotools {

struct Wrapping {
  // The version that it gives for --version, or nothing if it gives none.
  std::string version{};
  // The program that it runs. This is empty unless the wrapper is a shell script, whose commands
  // the shell can show.
  std::string program{};
  // What it puts before and after the user's arguments.
  std::vector<std::string> words_before{};
  std::vector<std::string> words_after{};
  // Those variables that it sets and that steer the Autotools.
  std::map<std::string, std::string> variables{};

  bool adds_anything() const {
    return !words_before.empty() || !words_after.empty() || !variables.empty();
  }
};

// Whether `program`, which has the name of one of Autoconf's programs, is something else that runs.
bool wraps_autoconf(const std::string& program);

// It may run `wrapper --version`, once in the life of this process. Any wrapper that it runs in
// turn is asked too.
Wrapping ask_wrapper(const std::string& wrapper);

}  // namespace acm4::autotools
