// acm4-autoreconf: takes a checkout to its configure script.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::autoreconf_main({argv, argv + argc}); }
