// The environment in which GNU's drivers run the commands of `syscmd` and `esyscmd`.
#pragma once

#include "autotools/autom4te/job_settings.hpp"
#include "autotools/installation/versions.hpp"
#include "base/subprocess.hpp"

namespace acm4::autotools {

EnvironmentChanges command_environment(Driver driver, const VersionTraits& traits);

}  // namespace acm4::autotools
