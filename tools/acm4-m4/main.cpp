// acm4-m4: the stand-in for GNU m4.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::m4_main({argv, argv + argc}); }
