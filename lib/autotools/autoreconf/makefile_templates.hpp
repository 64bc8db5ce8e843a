// The files that automake writes, which are mostly called Makefile.in.
#pragma once

#include <string>
#include <vector>

#include "autotools/autoreconf/package_facts.hpp"

namespace acm4::autotools {

// Those inputs of AC_CONFIG_FILES that have a file with `.am` in place of `.in`.
std::vector<std::string> makefile_templates(const PackageFacts& facts);

// Whether automake has written `path` whole, no source of it is newer, and the files that it
// distributes are there. `configure_sources` count as sources. Of the others, the template itself
// tells, in the rule by which Make would remake it. In any doubt, the answer is no.
bool is_up_to_date(const std::string& path, const std::vector<std::string>& configure_sources);

}  // namespace acm4::autotools
