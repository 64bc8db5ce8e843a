// The differences between two texts, line by line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

// The unified diff that turns `before` into `after`, for `patch -p0`. It is empty if they
// are equal.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after);

// Whole lines that have become other lines. One of the two may be empty.
struct ChangedLines {
  std::string_view before;
  std::string_view after;
};

std::vector<ChangedLines> changed_lines(std::string_view before, std::string_view after);

}  // namespace acm4
