// Our programs do as the program of their name on PATH does, also where that is a wrapper.
#pragma once

#include <string>

#include "cli/shared_main.hpp"

namespace acm4::cli {

// `tool` is one of Autoconf's drivers, and `words` are our command line. The result has the options
// that the tool's wrapper adds, and one that names its library. This also sets the variables that
// the wrapper would. If the wrapper does more than we can, this process becomes the wrapper if
// `may_hand_over`, and otherwise throws Failure.
AddedWords words_of_wrapper(const std::string& tool, const CommandLine& words, bool may_hand_over);

// Replaces this process with `program`, which gets our arguments. It throws Failure.
[[noreturn]] void become_gnu_program(const std::string& program, CommandLine words);
// Runs it as a child instead, and gives its status. A signal that ends it ends this process too.
// From then on interrupts are caught, and run_main() ends the process after one.
int run_gnu_program(const std::string& program, const CommandLine& words);

}  // namespace acm4::cli
