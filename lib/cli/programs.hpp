// The main function of each program. It takes the whole command line, and gives the exit status.
#pragma once

#include <string>
#include <vector>

namespace acm4::cli {

// The name that the program was called by, and then its arguments.
using CommandLine = std::vector<std::string>;

int dialect_main(const CommandLine& words);
int m4_main(const CommandLine& words);
int autoconf_main(const CommandLine& words);
int autoheader_main(const CommandLine& words);
int autom4te_main(const CommandLine& words);
int lint_main(const CommandLine& words);
int with_main(const CommandLine& words);

}  // namespace acm4::cli
