// An installed Gettext, as far as its autopoint tells. That stays GNU's shell script.
#pragma once

#include <string>

namespace acm4::autotools {

struct Gettext {
  std::string script;  // GNU's autopoint itself, also in a pack.
  std::string version;
  std::string folder;      // Its data, such as /usr/share/gettext.
  std::string archive;     // The file in that folder from which it copies.
  bool has_moved = false;  // The script has to be told the folder, in $gettext_datadir.
};

// If the program cannot be read, that is an UnreadableProgram.
Gettext read_gettext(const std::string& autopoint);

}  // namespace acm4::autotools
