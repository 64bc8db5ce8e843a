// Finds the files that are worth linting.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lint/lint_settings.hpp"

namespace acm4::lint {

struct Walk {
  struct Skipped {
    std::string path;
    std::string_view reason;
  };

  std::vector<std::string> files;
  std::vector<Skipped> skipped;     // These are files too, never folders.
  std::vector<std::string> errors;  // One message for each folder that cannot be read.
};

// Whether the name is that of a macro file, whatever the file holds.
bool has_macro_file_name(std::string_view path);

// Finds the macro files under `folder`, less those that are not m4, that are generated, that belong
// to another package, or that the settings exclude. Links to folders are not followed.
Walk walk_folder(const std::string& folder, const LintSettings& settings);

// Why a walk from the folder `start` would pass over this file. It is empty if it would not.
std::string_view reason_to_pass_over(const std::string& path, const LintSettings& settings,
                                     const std::string& start = ".");

}  // namespace acm4::lint
