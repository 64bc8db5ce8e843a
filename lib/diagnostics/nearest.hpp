// "Did you mean ...?"
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace acm4 {

// The candidate of which `name` is most likely a misspelling, or empty if none is close. The answer
// does not depend on their order, and is never `name` itself.
std::string nearest_name(std::string_view name, std::span<const std::string> candidates);

// Whether one slip of the fingers leads from one name to the other: a wrong case, or a letter that
// is left out, added, changed or swapped with the next. A digit tells the names of a family apart.
bool is_one_slip(std::string_view name, std::string_view meant);

}  // namespace acm4
