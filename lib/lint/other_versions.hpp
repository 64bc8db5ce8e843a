// What the other installed versions of Autoconf make of a configure.ac, as far as its AC_PREREQ
// admits them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/thread.hpp"
#include "lint/expansion.hpp"

namespace acm4::lint {

struct VersionBreak {
  std::string version;
  const LoadedLibrary* library = nullptr;
};

// The versions under which the expansion stops, or is not valid shell.
std::vector<VersionBreak> find_version_breaks(const MacroScope& scope, Expansion::Setup setup);

// That search while it runs on another thread. It is empty for a script that is only a trial.
using OtherVersions = std::optional<BackgroundTask<std::vector<VersionBreak>>>;

// The version that a call of AC_PREREQ in the text asks for. It is empty if there is none.
std::string_view version_required_in(std::string_view text);

}  // namespace acm4::lint
