// An installed Autoconf's macro library, which is read as data.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "autotools/installation/versions.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

struct Library {
  std::string folder;        // Absolute. It holds autom4te.cfg, autoconf/ and m4sugar/.
  std::string version;       // Such as "2.71".
  std::string version_file;  // The path of the file that gave the version.
  std::string warning{};     // Not empty if the user's own `autoconf` may do something else.

  const VersionTraits& traits() const { return traits_of(version); }
  // A line for the log of --verbose.
  std::string description() const;
};

// Nothing tells where one of Autoconf's programs keeps its library.
class LibraryNotFound : public Failure {
 public:
  explicit LibraryNotFound(const std::string& program);
};

// The library that `program`, which is one of GNU's or a wrapper of one, runs. It is a Failure
// if that library cannot be found or read.
Library library_of_program(const std::string& program);

// The library of this version, among those of the chosen packs, or else of the programs in `folder`
// and on $PATH.
std::optional<Library> library_of_version(const std::string& version,
                                          const std::string& folder = "");

// The library in `macro_dir`, or, if that is empty, in $AC_MACRODIR. With neither, it is that of
// the chosen pack, of the first `autoconf` on $PATH, or in a usual place. The first of these that
// applies decides: if its library cannot be read, that is a Failure.
std::optional<Library> look_for_library(const std::string& macro_dir);

// The same, but no library at all is a Failure that says which package to install.
Library find_library(const std::string& macro_dir);

// What `acm4-TOOL --version` prints. Scripts look for Autoconf's version at the end of the first
// line, or as its fourth word, or as its first number, so that line has the library's.
std::string version_text(std::string_view tool, const std::optional<Library>& library);

}  // namespace acm4::autotools
