// The folders in which aclocal looks for macros that are not the project's own.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/installation/library.hpp"

namespace acm4::autotools {

// The folders that exist, in the order of the search: those of $ACLOCAL_PATH, and then Automake's
// and the system's under each prefix, starting with that of `library`.
std::vector<std::string> installed_macro_folders(const std::optional<Library>& library);

}  // namespace acm4::autotools
