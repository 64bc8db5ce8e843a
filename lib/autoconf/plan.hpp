// Settings made definite: the library chosen, the languages applied, and the files found.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autoconf/library.hpp"
#include "autoconf/notice.hpp"
#include "autoconf/sandbox.hpp"
#include "autoconf/settings.hpp"
#include "autoconf/warnings.hpp"

namespace acm4::autoconf {

struct Plan {
  Settings settings;  // With the arguments of its languages, and the engine's search path.
  std::optional<Library> library;
  std::optional<Sandbox> sandbox;  // Under --safe.
  WarningChoice warnings;
  std::vector<std::string> config_files;  // Those that were read.
  std::string frozen;                     // Empty for none.
  std::vector<std::string> inputs;        // "-" is standard input.

  const VersionTraits& traits() const { return library ? library->traits() : default_traits(); }
};

// Throws Failure or Refusal. Only warnings about -W and about the choice of library are reported
// here.
Plan make_plan(const Settings& settings, Reporter& reporter);

}  // namespace acm4::autoconf
