#pragma once

#include <string_view>

namespace acm4::cli {

// The Git commit of the sources, such as "1a2b3c4", with "-dirty" after it if they had been edited.
// It is empty if that is not known. commit.cmake writes the definition at each build.
std::string_view built_commit();

}  // namespace acm4::cli
