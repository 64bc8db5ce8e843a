// The step of autoreconf that takes the longest: GNU's automake.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "autotools/autoreconf/package_facts.hpp"
#include "autotools/autoreconf/run_context.hpp"
#include "autotools/autoreconf/trace_handover.hpp"

namespace acm4::autotools {

class AutomakeStep {
 public:
  // `folder` is the name of the current folder, for messages. `run` must outlive it.
  AutomakeStep(RunContext& run, std::string folder) : run_(run), folder_(std::move(folder)) {}
  AutomakeStep(const AutomakeStep&) = delete;
  AutomakeStep& operator=(const AutomakeStep&) = delete;
  ~AutomakeStep() { set_idle_child(0); }

  // Each starts automake now, if it is sure to wait for its traces before it
  // does anything. The first goes by the text of configure.ac, and leaves a package with many
  // Makefiles to the second, which can tell whether it may have threads.
  void start_early(std::string_view configure_text);
  void start_early(const PackageFacts& facts);

  // It always runs, since only automake can tell what its output depends on. If it fails, each file
  // that it has left unfinished is put back. `record` is the bytes of RecordedCalls, or is empty.
  void run(const PackageFacts& facts, std::string_view record);

 private:
  bool can_start_early() const;
  std::size_t threads_for(const PackageFacts& facts) const;
  void start(std::size_t threads);

  RunContext& run_;
  std::string folder_;
  std::optional<TraceHandover> handover_;
  std::optional<ToolProcess> process_;
};

}  // namespace acm4::autotools
