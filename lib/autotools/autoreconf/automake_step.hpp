// autoreconf's step for automake: ours in this process, or else another program.
#pragma once

#include <vector>

#include "autotools/autom4te/package_facts.hpp"
#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

// `calls` are those of the shared expansion. If it is null, automake expands configure.ac itself.
// If another program fails, each file that it has left unfinished is put back.
void run_automake_step(const RunContext& run, const PackageFacts& facts,
                       const std::vector<MacroCall>* calls);

}  // namespace acm4::autotools
