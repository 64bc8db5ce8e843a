#pragma once

#include <string>
#include <string_view>

namespace acm4::lint {

// The unified diff that turns `before` into `after`, for `patch -p0`. Empty if they are equal. It
// is made for a few scattered changes, and need not be the shortest.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after);

}  // namespace acm4::lint
