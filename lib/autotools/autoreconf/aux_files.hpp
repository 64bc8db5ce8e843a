// The scripts that `configure` needs at run time, such as install-sh and config.guess.
#pragma once

#include <string>

#include "autotools/autom4te/package_facts.hpp"
#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

// Under --install, takes those that are missing from Autoconf's library, and under --force those of
// which the library has a later version. Then it reports those that are still missing, as errors in
// `input`, and gives whether there are none.
bool provide_aux_files(const PackageFacts& facts, const std::string& input, const RunContext& run);

}  // namespace acm4::autotools
