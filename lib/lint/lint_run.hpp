// The job of acm4-lint: lint or fix files and folders, and print the findings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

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
  std::uint64_t largest_file = 64 << 20;    // 0 lifts this limit, and the next.
  std::uint64_t largest_whole = kLargestWhole;
  bool makes_unsafe_fixes = false;
  bool filters_named_files = false;  // A file that is named is passed over as in a folder.
  bool counts_by_rule = false;
  bool compiles = false;  // Test programs go to the user's compiler.
  bool is_strict =
      false;  // It is a failure if there was no file, or a script could not be followed.
  bool verbose = false;
};

// The status after bad usage, or a file that cannot be read or written.
inline constexpr int kTroubleStatus = 2;

// Gives the exit status. Each error has been reported.
int run_lint(const LintRequest& request);

}  // namespace acm4::lint
