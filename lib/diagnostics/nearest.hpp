// "Did you mean ...?"
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace acm4 {

// The candidate of which `name` is most likely a misspelling, or empty if none is close. The answer
// does not depend on their order, and is never `name` itself.
std::string nearest_name(std::string_view name, std::span<const std::string> candidates);

}  // namespace acm4
