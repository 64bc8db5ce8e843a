// Which Autoconf a command would use without acm4-with, so that it keeps that version with it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/installation/library.hpp"

namespace acm4::autotools {

struct LibraryChoice {
  std::optional<Library> library;     // None if no Autoconf is installed.
  bool must_be_named = false;         // Without AC_MACRODIR, our programs might choose another.
  std::vector<std::string> warnings;  // Where the version changes after all.
};

// `macro_dir` and then $AC_MACRODIR decide. Without them, the library is that of the Autoconf
// program that `command`, $AUTOCONF and its like, or $PATH names. Throws Failure.
LibraryChoice choose_library(const std::string& macro_dir, const std::string& command);

}  // namespace acm4::autotools
