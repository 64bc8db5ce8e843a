// Makes each Makefile.in of a package, in memory.
#pragma once

#include <map>
#include <string>

#include "autotools/automake/package.hpp"
#include "autotools/automake/tree.hpp"

namespace acm4::automake {

// Gives the text of each by its name. The files to install are then listed in `tree`. It throws
// Unsupported where it cannot be sure of what GNU's automake does.
std::map<std::string, std::string> generate(const Package& package, const Installed& installed,
                                            Tree& tree, Messages& messages);

}  // namespace acm4::automake
