// acm4-autom4te: expands, traces or freezes files in one of Autoconf's languages.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::autom4te_main({argv, argv + argc}); }
