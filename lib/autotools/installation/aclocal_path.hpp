// The order in which aclocal searches for macros. The linter follows it too.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/installation/library.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {

class Automake;

// Who keeps a macro file. The folders are searched in this order.
enum class MacroOwner { kProject, kAutomake, kSystem };

struct MacroFolder {
  std::string path;
  MacroOwner owner;
};

// The folders that come after the project's: Automake's, those in `aclocal_path`, which has the
// form of $ACLOCAL_PATH, the system's, and those that its file `dirlist` or its pack names. The
// first and the third are listed even if they do not exist.
std::vector<MacroFolder> installed_macro_folders(const Workplace& here,
                                                 const std::string& automake_folder,
                                                 std::string_view aclocal_path,
                                                 const std::string& system_folder);
// The same for the aclocal of `automake`, in this environment and with no option. No sandbox limits
// what it reads, since a sandbox learns from this list what to admit.
std::vector<MacroFolder> installed_macro_folders(const Automake& automake);

// Those of the installed aclocal that exist, if it is given no option. Without an aclocal that can
// be read, they are the usual ones beside `library`.
std::vector<std::string> default_macro_folders(const std::optional<Library>& library);

// The folders that -I names in the ACLOCAL_AMFLAGS of a Makefile.am, as far as no shell is needed.
std::vector<std::string_view> folders_in_aclocal_flags(std::string_view makefile);

// Of the sorted names in a folder, those that aclocal reads, in the order in which it does. The
// first definition of a macro that it comes to is the one that counts.
std::vector<std::string> macro_files_among(std::vector<std::string> names);

}  // namespace acm4::autotools
