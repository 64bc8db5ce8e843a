// Makes each Makefile.in of a package, in memory.
#pragma once

#include <string>
#include <vector>

#include "autotools/automake/installed.hpp"
#include "autotools/automake/package.hpp"
#include "autotools/automake/tree.hpp"

namespace acm4::automake {

struct Product {
  std::string name;
  std::string text;
  Words sources;  // The Makefile.am, and the files that it includes.
};

// The files to install are added to `disk`, and the messages to `transcript`. Once a message has
// failed the run, no further Makefile.in is among the results. It throws Unsupported where it
// cannot be sure of what GNU's automake does.
std::vector<Product> generate(const std::string& input,
                              const std::vector<autotools::MacroCall>& calls,
                              const Installed& installed, Disk& disk, Transcript& transcript);

}  // namespace acm4::automake
