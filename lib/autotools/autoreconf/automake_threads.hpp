// When automake may be given AUTOMAKE_JOBS.
#pragma once

#include <cstddef>

#include "autotools/autoreconf/package_facts.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {

// How many threads pay for that many Makefiles, on `processors`. It is 1 if none do.
std::size_t threads_that_pay(std::size_t makefiles, unsigned processors);

// Whether automake with threads is sure to write the same bytes as without, while it also adds
// missing files to the package.
bool threads_are_safe_while_installing(const Workplace& here, const PackageFacts& facts);

}  // namespace acm4::autotools
