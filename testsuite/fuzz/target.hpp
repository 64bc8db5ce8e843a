// What a fuzz target provides, and what the targets share. No target can run a command.
#pragma once

#include <string>
#include <string_view>

#include "m4/engine.hpp"
#include "m4/host/memory_host.hpp"

namespace acm4::fuzz {

// Each target defines this. A fault ends the process.
void try_input(std::string_view input);

// Ends the process, showing both, if the two differ.
void expect_equal(std::string_view what, std::string_view expected, std::string_view actual);

// Options with limits so low that any input ends soon.
EngineOptions bounded_options();

// An engine in memory.
struct Run {
  explicit Run(const EngineOptions& options = bounded_options());
  bool reached_limit() const;

  MemoryHost host;
  StringSink output;
  Engine engine;
};

// Calls a builtin, with the lines of `input` as its arguments.
void call_builtin(std::string_view name, std::string_view input);

}  // namespace acm4::fuzz
