// Patterns for the names of files.
#pragma once

#include <string>
#include <vector>

#include "base/workplace.hpp"

namespace acm4 {

// The names that `pattern` stands for, as in the C shell: `{a,b}` gives both in turn, a leading `~`
// is a home folder, and `*`, `?` and `[` match names that exist. A name that is spelled out need
// not exist.
std::vector<std::string> expand_wildcards(const Workplace& here, const std::string& pattern);

}  // namespace acm4
