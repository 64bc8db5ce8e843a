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
  const autotools::AutomakeTraits* traits =
      nullptr;  // It is null for a release that we do not know.
};

// `name` is "automake", or one with a version. If there is no such program of GNU's, that is a
// Failure, and if it cannot be read, an UnreadableProgram.
Installed find_installed(const std::string& name);

// Whether find_installed would have to run the program, to learn which one it wraps.
bool may_be_wrapped(const std::string& name);

}  // namespace acm4::automake
