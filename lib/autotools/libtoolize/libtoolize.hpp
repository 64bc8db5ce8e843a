// The job of libtoolize: put Libtool's script and macro files into a project.
#pragma once

#include "autotools/installation/libtool.hpp"
#include "autotools/libtoolize/libtoolize_settings.hpp"
#include "base/workplace.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

// --force removes these scripts, and leaves it to automake to install them again.
inline constexpr std::string_view kAutomakeScripts[] = {"compile", "depcomp", "missing"};

struct LibtoolizeResult {
  int status = 0;                  // Each error has been reported.
  bool has_changed_files = false;  // A file has other bytes than before.
  // The job involves libltdl, which is left to GNU's program. That has been said, and nothing done.
  bool needs_gnu_program = false;
};

// Works on the project in `here`. Its notices go to `output`.
LibtoolizeResult run_libtoolize(const Workplace& here, LibtoolizeSettings settings,
                                const Libtool& libtool, Reporter& reporter, Sink& output);

}  // namespace acm4::autotools
