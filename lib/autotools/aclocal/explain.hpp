// aclocal's --explain: where a macro comes from, and which other copies of it there are.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "autotools/aclocal/macro_catalog.hpp"

namespace acm4::autotools {

// The text for each of `macros`, which the catalog has to know. Those that are not among `used`,
// which is sorted, are marked.
std::string explain_macros(const MacroCatalog& catalog, const std::vector<std::string_view>& macros,
                           const std::vector<std::string_view>& used);

}  // namespace acm4::autotools
