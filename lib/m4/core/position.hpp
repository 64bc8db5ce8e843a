// Where the engine is in its input, as it tells an observer or a host.
#pragma once

#include <string>
#include <string_view>

#include "diagnostics/diagnostic.hpp"

namespace acm4 {

// The file and line that `__file__` and `__line__` would give: all the text of an expansion is
// where its call began. `file` lives as long as the engine. Line 0 means no position.
struct Position {
  std::string_view file;
  int line = 0;
  Origin origin = kNoOrigin;

  Location location() const { return {std::string(file), line}; }
};

}  // namespace acm4
