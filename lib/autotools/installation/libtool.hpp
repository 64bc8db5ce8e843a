// An installed Libtool, as far as libtoolize needs it. All of it is read from GNU's `libtoolize`.
#pragma once

#include <string>

namespace acm4::autotools {

struct Libtool {
  std::string libtoolize;  // The path of GNU's program.
  std::string version;
  std::string full_version;  // As --version has it. A distribution may have added its own number.
  std::string aux_folder;    // It holds ltmain.sh and the other scripts.
  std::string macro_folder;  // It holds libtool.m4 and the other macro files.

  // When a macro file is missing, its libtoolize judges aclocal.m4 by the serial number of the last
  // file that was there. Later versions then say nothing of aclocal.m4.
  bool carries_serial_over() const;
};

// The Libtool of the first `libtoolize` on $PATH that is not ours. If there is none, that is a
// Failure, and if it cannot be read or is older than 2.4.7, an UnreadableProgram.
Libtool find_libtool();

}  // namespace acm4::autotools
