// Runs one of the drivers' jobs with rich errors, blame or a profile, as far as they are asked for.
#pragma once

#include <string>

#include "autotools/autom4te/autom4te.hpp"
#include "inspect/culprit.hpp"
#include "inspect/inspection.hpp"
#include "inspect/replay.hpp"

namespace acm4::inspect {

struct Task {
  std::string program{};
  autotools::JobSettings settings{};
  Inspection inspection{};
  Job job = autotools::run;
  // Repeats a failed run, if `job` does not send its result to Hooks::output.
  Job silent_job{};
  autotools::Hooks hooks{};
  // Whether a watched run reads the library's sources: frozen state does not say where a macro is
  // defined.
  bool melts = true;
  std::string default_output{};  // What `job` writes if it is given neither an input nor an output.
  Linter linter{};               // If there is one, it is asked about the first error.
};

// Gives the exit status; each error has been reported.
int run(const Task& task);

}  // namespace acm4::inspect
