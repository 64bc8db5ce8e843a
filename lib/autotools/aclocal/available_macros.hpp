// A quick answer to whether running aclocal would help, for the advice that goes with an error.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "base/workplace.hpp"

namespace acm4::autotools {

// The macros that are defined in the installed macro folders, in acinclude.m4, in m4/, and in the
// folders that `configure_text` plainly names. It expands nothing, follows no link in the project,
// and passes over whatever it cannot read.
std::set<std::string, std::less<>> available_macros(const Workplace& here,
                                                    std::string_view configure_text);

}  // namespace acm4::autotools
