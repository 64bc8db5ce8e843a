// What all the packages and steps of one run of autoreconf share.
#pragma once

#include <string>
#include <string_view>

#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/autom4te/warnings.hpp"
#include "autotools/autoreconf/child.hpp"
#include "autotools/autoreconf/interrupts.hpp"
#include "autotools/autoreconf/toolchain.hpp"
#include "base/log.hpp"

namespace acm4::autotools {

struct RunContext {
  const AutoreconfSettings& settings;
  const Library& library;
  WarningChoice warnings;
  Toolchain tools;
  StatusLine& status_line;
  Reporter& reporter;
  unsigned jobs;  // The share of -j that this process has.
  Log log{};
  ScanCache macro_files{};
  // An error such as a missing file has been reported. The run goes on, and fails in the end.
  bool has_errors = false;

  const VersionTraits& traits() const { return library.traits(); }
};

// It ends the run, whose status it gives. The failure has been reported.
struct StepFailed {
  int status;
};

// One step in one folder, for as long as it exists. It is shown, timed, and named if it fails.
class Step {
 public:
  Step(RunContext& run, std::string name, const std::string& folder);

  // The reporter for a tool that runs in this process.
  Reporter& reporter() { return reporter_; }
  // The explainer for it, if the user wants one.
  FailureExplainer explainer() const;

  // Throws StepFailed unless `status` is 0.
  void check(int status) const;
  // Runs another program as this step, and checks how it ends.
  void run(const Tool& tool, const Words& arguments, const ToolProcess::Manner& manner = {});
  // Throws StepFailed if `tool` was not named by the user, and is not installed.
  void check_installed(const Tool& tool) const;

 private:
  RunContext& run_;
  std::string name_;
  std::string place_;  // Such as " in 'sub'".
  StepReporter reporter_;
  TimedStep timer_;
};

}  // namespace acm4::autotools
