// An installed Libtool, as far as libtoolize needs it. All of it is read from GNU's `libtoolize`.
#pragma once

#include <string>
#include <string_view>

namespace acm4::autotools {

// The macro files that libtoolize may copy.
inline constexpr std::string_view kLibtoolMacroFiles =
    "libtool.m4 ltargz.m4 ltdl.m4 ltoptions.m4 ltsugar.m4 ltversion.m4 lt~obsolete.m4";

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

// The name of GNU's program on this system. It is `glibtoolize` where the installed autoreconf runs
// that, as Homebrew's does, and where there is no `libtoolize`.
std::string name_of_libtoolize();

// The Libtool of the first program of that name on $PATH that is not ours. If there is none, that
// is a Failure, and if it cannot be read or is older than 2.4.7, an UnreadableProgram.
Libtool find_libtool(const std::string& name);
// The same for the program at this path, which has to be GNU's own and no wrapper.
Libtool read_libtool(const std::string& program);

}  // namespace acm4::autotools
