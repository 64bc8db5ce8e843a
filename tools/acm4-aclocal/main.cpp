// acm4-aclocal: gathers the macro files that configure.ac needs into aclocal.m4.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::aclocal_main({argv, argv + argc}); }
