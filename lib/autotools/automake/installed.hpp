// What is read from the installed Automake's program.
#pragma once

#include <string>

#include "autotools/installation/automake_traits.hpp"

namespace acm4::automake {

struct Installed {
  std::string program;
  std::string version;
  std::string library;  // The folder that has `am` and the auxiliary scripts.
  std::string licence;  // The comment at the top of a Makefile.in.
  // Two long warnings.
  std::string subdir_objects_advice;
  std::string cleaned_info_advice;
  // It is null for a release that we do not know.
  const autotools::AutomakeTraits* traits = nullptr;
};

// If the program cannot be read, as a wrapper cannot, that is an UnreadableProgram.
Installed read_installed(const std::string& program);

// The same for the program `name` on PATH, which is "automake" or has a version. It runs a wrapper,
// to learn which one that wraps. If there is no such program of GNU's, that is a Failure.
Installed find_installed(const std::string& name);

}  // namespace acm4::automake
