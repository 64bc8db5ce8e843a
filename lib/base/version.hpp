#pragma once

#include <string_view>

namespace acm4 {

// The release of acm4, such as "1.2.3".
std::string_view version();

}  // namespace acm4
