// How often each fast path was taken. A path that is never taken gives the same bytes, so only
// these counts can show a test that it works.
#pragma once

#include <cstdint>

namespace acm4 {

struct FastPathCounts {
  std::uint64_t skipped_lines = 0;       // `dnl` without a call.
  std::uint64_t constant_macros = 0;     // Macros whose output is always the same, without a call.
  std::uint64_t skipped_rescans = 0;     // Results of builtins that were not scanned.
  std::uint64_t compiled_calls = 0;      // Calls that ran as a program.
  std::uint64_t chosen_branches = 0;     // `ifelse` and `ifdef` in a program, without a call.
  std::uint64_t frameless_builtins = 0;  // Other builtins in a program, without a frame.
  std::uint64_t native_calls = 0;        // Calls that a native form answered.
  std::uint64_t spliced_lists = 0;       // References that were taken as whole arguments.
};

}  // namespace acm4
