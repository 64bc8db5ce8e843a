// The files that automake writes, which are mostly called Makefile.in.
#pragma once

#include <string>
#include <vector>

#include "autotools/autoreconf/package_facts.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {

// Those inputs of AC_CONFIG_FILES that have a file with `.am` in place of `.in`.
std::vector<std::string> makefile_templates(const Workplace& here, const PackageFacts& facts);

}  // namespace acm4::autotools
