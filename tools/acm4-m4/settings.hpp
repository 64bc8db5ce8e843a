// GNU m4's command line, as data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "m4/core/engine_options.hpp"
#include "options/option.hpp"

namespace acm4::m4 {

struct Settings {
  EngineOptions options;
  std::string reply;                  // For --help and --version: all that there is to do.
  std::vector<std::string> warnings;  // About the options themselves.
  std::optional<std::string> debug_flags;
  std::optional<std::string> error_output;  // A debug file from the start, before frozen state.
  std::optional<std::string> reload_from;
  std::optional<std::string> freeze_to;
  bool verbose = false;
  bool rich_errors = false;
  // What happens from left to right: files, -D, -U, -t, -s and --debugfile. At least one is a file.
  std::vector<cli::Item> steps;
};

// `m4path` is the variable M4PATH, or null. Throws cli::UsageError.
Settings read_settings(const std::string& program, const std::vector<std::string>& arguments,
                       const char* m4path);

}  // namespace acm4::m4
