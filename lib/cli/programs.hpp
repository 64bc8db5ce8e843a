// The main function for each of acm4's names. It takes the whole command line, and gives the exit
// status.
#pragma once

#include <string>
#include <vector>

namespace acm4::cli {

// The name that the program was called by, and then its arguments.
using CommandLine = std::vector<std::string>;

// "acm4", and each of the names that start with that.
std::vector<std::string> program_names();

// Calls the one that the name asks for.
int any_main(int argc, char** argv);

int dialect_main(const CommandLine& words);
int m4_main(const CommandLine& words);
int autoconf_main(const CommandLine& words);
int autoheader_main(const CommandLine& words);
int autom4te_main(const CommandLine& words);
int aclocal_main(const CommandLine& words);
int automake_main(const CommandLine& words);
int libtoolize_main(const CommandLine& words);
int autoreconf_main(const CommandLine& words);
int lint_main(const CommandLine& words);
int lsp_main(const CommandLine& words);
int toolchain_main(const CommandLine& words);
int verify_main(const CommandLine& words);
int with_main(const CommandLine& words);

}  // namespace acm4::cli
