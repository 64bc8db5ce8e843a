// The files that GNU's automake writes piece by piece, and so can leave unfinished.
#pragma once

#include <string>
#include <vector>

#include "autotools/autom4te/package_facts.hpp"
#include "autotools/autoreconf/toolchain.hpp"

namespace acm4::autotools {

// The templates of the package, and each place to which automake may copy one of its standard
// files.
std::vector<std::string> automake_outputs(const Workplace& here, const PackageFacts& facts);

// Those of `written` that a failed run of `automake` cannot be shown to have finished. A copy has
// to equal its original, and a template has to end as Automake's footer does.
std::vector<std::string> unfinished_outputs(const Workplace& here, std::vector<std::string> written,
                                            const Tool& automake);

}  // namespace acm4::autotools
