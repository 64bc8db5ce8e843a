// acm4-with: runs a command with our programs in the place of GNU's.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::with_main({argv, argv + argc}); }
