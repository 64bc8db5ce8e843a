// An installed Autoconf's macro library, which is read as data.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace acm4::autoconf {

struct Library {
  std::string folder;   // Absolute. It holds autom4te.cfg, autoconf/ and m4sugar/.
  std::string version;  // Such as "2.71".

  // Whether it is 2.70 or later, which have other default warnings.
  bool is_recent() const;
};

// The library in `macro_dir`, or, if that is empty, in $AC_MACRODIR; a folder that holds none is a
// Failure. With neither, the library of the first Autoconf on $PATH, or one in a usual place.
std::optional<Library> look_for_library(const std::string& macro_dir);

// The same, but no library at all is a Failure that says which package to install.
Library find_library(const std::string& macro_dir);

// What `acm4-TOOL --version` prints. Scripts look for Autoconf's version at the end of the first
// line, or as its fourth word, or as its first number, so that line has the library's.
std::string version_text(std::string_view tool, const std::optional<Library>& library);

}  // namespace acm4::autoconf
