// Settings made definite: the library chosen, the languages applied, and the files found.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/autom4te/job_settings.hpp"
#include "autotools/autom4te/warnings.hpp"
#include "autotools/installation/library.hpp"
#include "diagnostics/reporter.hpp"
#include "m4/host/access_policy.hpp"

namespace acm4::autotools {

struct Plan {
  JobSettings settings;  // With the arguments of its languages, and the engine's search path.
  std::optional<Library> library;
  std::optional<AccessPolicy> policy;  // Under --safe.
  WarningChoice warnings;
  std::vector<std::string> config_files;  // Those that were read.
  std::string frozen;               // The frozen state to start from, or empty if there is none.
  std::vector<std::string> inputs;  // "-" is standard input.

  const VersionTraits& traits() const { return library ? library->traits() : default_traits(); }
};

// Throws Failure or Refusal. Only warnings about -W and about the choice of library are reported
// here.
Plan make_plan(const JobSettings& settings, Reporter& reporter);

}  // namespace acm4::autotools
