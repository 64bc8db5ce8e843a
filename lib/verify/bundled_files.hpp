// The files that a release has copied from elsewhere, and the sources of its build.
#pragma once

#include "verify/references.hpp"
#include "verify/report.hpp"

namespace acm4::verify {

// Each macro file, auxiliary script or Makefile that has no result yet gets one, or else is listed
// as a source.
void check_bundled_files(const FileTree& release, const References& references, Report& report);

}  // namespace acm4::verify
