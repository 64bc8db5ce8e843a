// Our programs do as the program of their name on PATH does, also where that is a wrapper.
#pragma once

#include <string>

#include "cli/shared_main.hpp"

namespace acm4::cli {

// `tool` is one of Autoconf's drivers. The words are the options that its wrapper adds, and one
// that names its library. This also sets the variables that the wrapper would. It throws Failure.
AddedWords words_of_wrapper(const std::string& tool);

}  // namespace acm4::cli
