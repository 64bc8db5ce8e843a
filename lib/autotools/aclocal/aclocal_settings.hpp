// What aclocal is asked to do.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/autom4te/autom4te.hpp"
#include "options/option.hpp"

namespace acm4::autotools {

// Under --safe, we do the work of this command ourselves, and refuse any other.
inline constexpr const char* kDefaultDiff = "diff -u";

struct AclocalSettings {
  std::vector<std::string> folders{};  // The values of -I.
  // Each of these three takes the place of the installed default, or of the environment's.
  std::optional<std::string> automake_folder{};
  std::optional<std::string> system_folder{};
  std::optional<std::string> aclocal_path{};

  std::string output = "aclocal.m4";  // "-" is standard output.
  bool force = false;
  bool install = false;
  bool dry_run = false;
  std::string diff_command{};  // It is empty without --diff.

  // With one of these two, the answer is printed and no file is written. An empty name asks to
  // explain every macro that the project uses.
  bool prints_system_folder = false;
  std::optional<std::string> explained_macro{};

  std::vector<std::string> warnings{};  // The values of -W.
  // The workplace, and for the expansions the library, --safe, the limits and --verbose. The rest
  // is not used.
  JobSettings job{};
  FailureExplainer explain_failure{};
};

// The options of GNU's aclocal. They are here, and not with the command lines in cli/, because
// ACLOCAL_AMFLAGS in a Makefile.am holds them too. `settings` must outlive the rows.
OptionTable aclocal_rows(AclocalSettings& settings);

}  // namespace acm4::autotools
