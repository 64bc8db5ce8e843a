// The job of acm4-m4: what GNU m4 does around its engine.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "inspect/inspection.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/setup_step.hpp"

namespace acm4::gnu_m4 {

struct M4Settings {
  EngineOptions options;
  std::vector<std::string> warnings;  // About the command line itself.
  std::optional<std::string> debug_flags;
  std::optional<std::string> error_output;  // A debug file from the start, before frozen state.
  std::optional<std::string> reload_from;
  std::optional<std::string> freeze_to;
  bool verbose = false;
  inspect::Forms forms;  // Errors are rich only if it asks for that.
  // What happens from left to right. A string is a file to expand, or "-" for standard input.
  std::vector<std::variant<SetupStep, std::string>> steps;
};

// Ends the process with m4's status, without taking the engine apart, which would only cost time.
// A failure of the output or of the debug file is a std::runtime_error.
[[noreturn]] void run_and_exit(const M4Settings& settings);

}  // namespace acm4::gnu_m4
