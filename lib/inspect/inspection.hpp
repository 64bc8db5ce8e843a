// What the user asks to see inside a run.
#pragma once

#include <unistd.h>

#include <optional>
#include <string>

#include "provenance/provenance.hpp"

namespace acm4::inspect {

// The forms that the user has asked for. Where there is no choice, a terminal gets the rich and the
// short form.
struct Forms {
  std::optional<bool> rich_errors{};
  std::optional<bool> short_answers{};

  bool has_rich_errors() const { return rich_errors.value_or(::isatty(STDERR_FILENO) != 0); }
  bool is_short_on(int descriptor) const {
    return short_answers.value_or(::isatty(descriptor) != 0);
  }
};

struct Inspection {
  Forms forms{};
  std::optional<LineRange> blame{};
  bool blame_as_json = false;
  bool profile = false;
  std::string stacks_file{};
};

}  // namespace acm4::inspect
