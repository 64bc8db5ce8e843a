// acm4-autoheader: turns configure.ac into config.h.in.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::autoheader_main({argv, argv + argc}); }
