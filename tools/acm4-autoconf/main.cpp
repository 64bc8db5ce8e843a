// acm4-autoconf: turns configure.ac into configure.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::autoconf_main({argv, argv + argc}); }
