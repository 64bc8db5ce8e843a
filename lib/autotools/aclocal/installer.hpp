// aclocal's --install and --diff: copying the macro files of other packages into the project.
#pragma once

#include <string>

#include "autotools/aclocal/aclocal_settings.hpp"
#include "autotools/aclocal/selection.hpp"
#include "base/log.hpp"

namespace acm4::autotools {

// Copies those of `files` that are the system's, and all that they include, into `folder`. Gives
// whether any file has changed. With a `policy`, `folder` has to be one that it allows.
bool install_macro_files(const FileList& files, const std::string& folder,
                         const AclocalSettings& settings, const AccessPolicy* policy,
                         Reporter& reporter, const Log& log);

}  // namespace acm4::autotools
