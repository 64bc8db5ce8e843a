// The command line of acm4-lint, as data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lint/lint_settings.hpp"

namespace acm4::lint {

struct LintRequest {
  enum class Action { kReport, kDiff, kFix };

  Action action = Action::kReport;
  std::string format = "text";
  std::vector<std::string> paths;  // Never empty.
  std::vector<Setting> choices;    // They override those of the settings file.
  std::optional<std::string> settings_file;
  std::string macro_dir;
  std::string stdin_name = "-";
  std::optional<bool> colour;
  bool verbose = false;
  std::string reply;  // For --help and the like: all that there is to do.
};

// Throws cli::UsageError.
LintRequest read_request(const std::vector<std::string>& arguments);

}  // namespace acm4::lint
