// The options that ask to see inside a run.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "options/option.hpp"
#include "provenance/provenance.hpp"

namespace acm4::inspect {

struct Inspection {
  std::optional<bool> rich_errors;  // With none, they are rich if standard error is a terminal.
  std::optional<LineRange> blame;
  bool blame_as_json = false;
  bool profile = false;
  std::string stacks_file;
};

// Rows for cli::join(): --error-format alone, and that with --blame and --profile.
std::span<const cli::Option> error_options();
std::span<const cli::Option> all_options();

// Applies `item` if it is one of those, and says whether it was. Throws cli::UsageError.
bool apply_option(const cli::Item& item, Inspection& request);

}  // namespace acm4::inspect
