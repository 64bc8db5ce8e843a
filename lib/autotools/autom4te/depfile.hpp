#pragma once

#include <string>
#include <vector>

namespace acm4::autotools {

// A rule for Make or Ninja: `target` depends on `files`. Each file has an empty rule too, so that
// Make goes on when one has been removed. A name that neither can spell is a Failure.
std::string depfile_text(const std::string& target, const std::vector<std::string>& files);

}  // namespace acm4::autotools
