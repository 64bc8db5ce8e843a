// How autoreconf hands its options about warnings on to the tools.
#pragma once

#include <string>
#include <vector>

namespace acm4::autotools {

// The value of $WARNINGS that GNU's autoreconf gives its tools, from the value that it got and the
// values of -W. There, `all` and `none` override every category, even one that follows them.
std::string merged_warnings(const std::string& inherited, const std::vector<std::string>& lists);

}  // namespace acm4::autotools
