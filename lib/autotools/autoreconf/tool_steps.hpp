// The steps of autoreconf that bring files into a package, each with the arguments that GNU's
// autoreconf gives that tool. Each throws StepFailed if it fails.
#pragma once

#include <string>

#include "autotools/aclocal/macro_trace.hpp"
#include "autotools/autoreconf/run_context.hpp"
#include "options/option.hpp"

namespace acm4::autotools {

// Applies the options that the user has given a tool which runs in this process, and then these.
void apply_options(const OptionTable& table, const Tool& tool, const Words& arguments);

class ToolSteps {
 public:
  // `run` must outlive it.
  explicit ToolSteps(const RunContext& run) : run_(run) {}

  // Each gives whether the tool has run.
  bool aclocal(const Words& more_arguments = {});
  bool libtoolize(bool with_libltdl);
  bool autopoint(bool package_names_version);

  void gtkdocize();
  void intltoolize();

  // Says that something else may have changed a file.
  void note_change();
  // A number that has grown whenever a file may have changed.
  int changes() const { return changes_; }

 private:
  bool is_wanted(const std::string& tool, bool needs_install = true) const;
  bool has_fit_autopoint(bool package_names_version) const;
  Words copying_arguments(bool can_be_forced) const;
  void run_copying_tool(const std::string& tool, const Words& arguments);

  const RunContext& run_;
  MacroTracer tracer_;
  int changes_ = 0;
};

// The options that autoconf and autoheader get, if they are other programs.
Words driver_arguments(const AutoreconfSettings& settings);

}  // namespace acm4::autotools
