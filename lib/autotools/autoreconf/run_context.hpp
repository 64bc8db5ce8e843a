// What the steps of autoreconf work with. Each package has a copy of it.
#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/autom4te/warnings.hpp"
#include "autotools/autoreconf/status_line.hpp"
#include "autotools/autoreconf/toolchain.hpp"
#include "base/log.hpp"

namespace acm4::autotools {

// The advice about all packages, which waits for the end of the run. Several threads may add to it.
class GatheredAdvice {
 public:
  void add(const std::string& folder, std::vector<Diagnostic> notes);
  bool has_heard_from_a_package() const { return !by_folder_.empty(); }
  void show(Reporter& reporter) const;

 private:
  std::mutex mutex_;
  std::map<std::string, std::vector<Diagnostic>> by_folder_;
};

struct RunContext {
  // All packages share these, in whichever thread.
  const AutoreconfSettings& settings;
  const Library& library;
  WarningChoice warnings;
  Toolchain& tools;
  ScanCache& macro_files;
  StatusLine& status_line;
  // An error such as a missing file has been reported. The run goes on, and fails in the end.
  std::atomic<bool>& has_errors;
  GatheredAdvice& advice;

  // These are the package's own.
  Workplace here;
  std::string folder = ".";  // The name of the package's folder, for messages.
  unsigned jobs = 1;         // Its share of -j.
  Log log{};
  StatusLine::Entry* progress = nullptr;
  advice::Adviser* adviser = nullptr;  // It is null if no advice is wanted.

  const VersionTraits& traits() const { return library.traits(); }
  // The settings for a tool that runs in this process, and the reporter that speaks as a tool.
  JobSettings job() const;
  Reporter reporter(const std::string& tool = "autoreconf") const {
    return Reporter(settings.name_prefix + tool, here.console());
  }
  // Sends all output to `console`, which must outlive the context.
  void speak_through(Console& console);
};

// It ends the run, whose status it gives. The failure has been reported.
struct StepFailed {
  int status;
};

// One step in one package, for as long as it exists. It is shown, timed, and named if it fails.
class Step {
 public:
  // It throws Interrupted if a signal has come.
  Step(const RunContext& run, std::string name);

  // The reporter for a tool that runs in this process.
  Reporter& reporter() { return reporter_; }
  // The explainer for it, if the user wants one.
  FailureExplainer explainer() const;

  // Throws StepFailed unless `status` is 0.
  void check(int status) const;
  // Runs another program as this step, and checks how it ends. `manner` needs no text.
  void run(const Tool& tool, const Words& arguments, Command manner = {.holds_output = true}) const;
  // Throws StepFailed if `tool` was not named by the user, and is not installed.
  void check_installed(const Tool& tool) const;

 private:
  const RunContext& run_;
  std::string name_;
  std::string place_;  // Such as " in 'sub'".
  Reporter reporter_;
  TimedStep timer_;
};

// Starts another program in the package's folder. `manner` needs no text.
std::unique_ptr<Process> start_tool(const RunContext& run, const Tool& tool, const Words& arguments,
                                    Command manner);

}  // namespace acm4::autotools
