// acm4-lint: finds, explains and fixes faults in macro files.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::lint_main({argv, argv + argc}); }
