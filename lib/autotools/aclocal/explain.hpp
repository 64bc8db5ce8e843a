// aclocal's --explain: where a macro comes from, and which other copies of it there are.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/aclocal/macro_catalog.hpp"
#include "autotools/autom4te/job_settings.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

// The text for each of `macros`, which the catalog has to know. Those that are not among `used`,
// which is sorted, are marked, and so are those among `of_autoconf`.
std::string explain_macros(const MacroCatalog& catalog, const std::vector<std::string_view>& macros,
                           const std::vector<std::string_view>& used,
                           const std::set<std::string_view>& of_autoconf);

// Those of `macros` that Autoconf's own library defines.
std::set<std::string_view> defined_by_autoconf(const std::vector<std::string_view>& macros,
                                               JobSettings job, Reporter& reporter);

// What to say if the file at `path`, which has the text `actual`, is not what aclocal would write.
std::string differences_from(std::string_view actual, std::string_view expected,
                             const std::string& path);

}  // namespace acm4::autotools
