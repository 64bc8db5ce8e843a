// Shows a fix as a patch.
#pragma once

#include <string>
#include <string_view>

namespace acm4 {

// The unified diff that turns `before` into `after`, for `patch -p0`. It is empty if they
// are equal.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after);

}  // namespace acm4
