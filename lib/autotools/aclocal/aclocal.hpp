// The job of aclocal: gather the macro files that configure.ac needs into aclocal.m4.
#pragma once

#include <optional>
#include <string>

#include "autotools/aclocal/aclocal_settings.hpp"
#include "autotools/aclocal/macro_trace.hpp"
#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/installation/automake.hpp"

namespace acm4::autotools {

// What one run leaves for the next, so that it does not repeat work whose inputs are unchanged.
// The files may serve any project, and the tracer only one.
struct AclocalCaches {
  ScanCache& files;
  MacroTracer& tracer;
};

struct AclocalResult {
  int status = 0;                           // Each error has been reported.
  bool has_changed_files = false;           // A file has other bytes than before.
  std::vector<std::string> copied_files{};  // Those whose text is in aclocal.m4, in its order.
};

// Works on the project in `settings.job.here`.
AclocalResult run_aclocal(const AclocalSettings& settings, const Automake& automake,
                          Reporter& reporter, AclocalCaches caches);

}  // namespace acm4::autotools
