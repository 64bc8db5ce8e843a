// The rules need some 40 bytes of memory for each byte that they see at once. So a very large file
// is linted in parts, which are cut between its outermost calls.
#pragma once

#include <cstddef>
#include <vector>

#include "lint/document.hpp"

namespace acm4::lint {

inline bool needs_parts(std::size_t file_size, const LintSettings& settings) {
  return settings.largest_whole != 0 && file_size > settings.largest_whole;
}

// Each part starts a line. A call is never cut, however long it is.
std::vector<Span> parts_of(Workspace& workspace, const MacroFile& file,
                           const LintSettings& settings);

}  // namespace acm4::lint
