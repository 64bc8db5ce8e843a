// Compares two expansions of a file with what its fixes have claimed.
#pragma once

#include <span>
#include <string_view>

#include "diagnostics/diagnostic.hpp"
#include "workspace/macro_scope.hpp"

namespace acm4::lint {

// Whether the claims, which are all of one kind, account for each difference between the two texts.
bool bears_out(std::span<const FixClaim* const> claims, std::string_view before,
               std::string_view after, const MacroScope& macros);

// Whether the second output has the name of a macro that has failed to expand, and the first has
// not.
bool leaks_a_macro(std::string_view before, std::string_view after, const MacroScope& macros);

}  // namespace acm4::lint
