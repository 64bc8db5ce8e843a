// The environment in which GNU's drivers run the commands of `syscmd` and `esyscmd`.
#pragma once

#include "autoconf/settings.hpp"
#include "autoconf/versions.hpp"
#include "host/shell.hpp"

namespace acm4::autoconf {

EnvironmentChanges command_environment(Driver driver, const VersionTraits& traits);

}  // namespace acm4::autoconf
