// What the user asks to see inside a run.
#pragma once

#include <optional>
#include <string>

#include "provenance/provenance.hpp"

namespace acm4::inspect {

struct Inspection {
  std::optional<bool> rich_errors;  // With none, they are rich if standard error is a terminal.
  std::optional<LineRange> blame{};
  bool blame_as_json = false;
  bool profile = false;
  std::string stacks_file{};
};

}  // namespace acm4::inspect
