// Finds the files that are worth linting.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lint/lint_settings.hpp"

namespace acm4::lint {

// The macro files that autopoint puts in a project.
inline constexpr std::string_view kGettextFiles =
    "gettext.m4 iconv.m4 intl.m4 intldir.m4 intlmacosx.m4 lib-ld.m4 lib-link.m4 lib-prefix.m4 "
    "nls.m4 po.m4 progtest.m4 host-cpu-c-abi.m4 build-to-host.m4";

// One of the reasons to pass over a file.
inline constexpr std::string_view kCopiedIn = "copied in from another package";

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

// Whether the file came from the Autoconf Archive, and the Archive that is installed in one of
// these folders no longer has it. No update will replace such a file, so only the project can mend
// it.
bool is_dropped_by_the_archive(const std::string& path, const std::vector<std::string>& folders);

// Finds the macro files under `folder`, less those that are not m4, that are generated, that belong
// to another package, or that the settings exclude. Links to folders are not followed.
Walk walk_folder(const std::string& folder, const LintSettings& settings);

// Why a walk from the folder `start` would pass over this file. It is empty if it would not.
std::string_view reason_to_pass_over(const std::string& path, const LintSettings& settings,
                                     const std::string& start = ".");

}  // namespace acm4::lint
