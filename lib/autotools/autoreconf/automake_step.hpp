// The step of autoreconf that takes the longest: GNU's automake.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

  // Starts automake now, if the text of configure.ac shows that it will be needed, and it is sure
  // to wait for its traces before it does anything.
  void start_early(std::string_view configure_text);

  // Runs it, unless it has nothing to do. `configure_sources` are the files that `configure` is
  // made from, and `record` is the bytes of RecordedCalls, or is empty.
  void run(const PackageFacts& facts, const std::vector<std::string>& configure_sources,
           std::string_view record);

 private:
  void start(std::size_t makefiles);

  RunContext& run_;
  std::string folder_;
  std::optional<TraceHandover> handover_;
  std::optional<ToolProcess> process_;
};

}  // namespace acm4::autotools
