// The job of acm4-lint: lint or fix files and folders, and print the findings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/log.hpp"
#include "lint/lint_settings.hpp"

namespace acm4::lint {

struct LintRequest {
  enum class Mode { kReport, kDiff, kFix };

  Mode action = Mode::kReport;
  std::string format = "text";
  std::vector<std::string> paths;  // Never empty.
  std::vector<Setting> choices;    // They override those of the settings file.
  std::optional<std::string> settings_file;
  std::string macro_dir;
  std::string stdin_name = "-";
  std::optional<bool> colour;
  std::optional<std::string> baseline;      // The findings that it knows are left out.
  std::optional<std::string> new_baseline;  // The findings are written to it, and not shown.
  std::uint64_t largest_file = 64 << 20;    // 0 lifts this limit.
  bool upgrades = false;
  bool makes_unsafe_fixes = false;
  bool filters_named_files = false;  // A file that is named is passed over as in a folder.
  bool counts_by_rule = false;
  bool compiles = false;  // Test programs go to the user's compiler.
  // It is a failure if there was no file, or a script could not be followed.
  bool is_strict = false;
  bool verbose = false;
};

// The status after bad usage, or a file that cannot be read or written.
inline constexpr int kTroubleStatus = 2;

// The settings for the files of a folder: those of its settings file, and then the request's.
LintSettings settings_of(const LintRequest& request, const std::string& folder, const Log& log);
// A patch is text, so that of a UTF-16 file is shown in UTF-8.
std::string as_text(std::string bytes);

// Gives the exit status. Each error has been reported.
int run_lint(const LintRequest& request);

}  // namespace acm4::lint
