// The step of autoreconf that takes the longest: GNU's automake.
#pragma once

#include <memory>
#include <string_view>

#include "autotools/autoreconf/package_facts.hpp"
#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

class AutomakeStep {
 public:
  // `run` must outlive it.
  explicit AutomakeStep(const RunContext& run) : run_(run) {}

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
  void start(std::size_t threads, bool is_early);

  const RunContext& run_;
  std::unique_ptr<Process> process_;
};

}  // namespace acm4::autotools
