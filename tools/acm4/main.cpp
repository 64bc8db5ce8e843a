// acm4: m4 with brackets and m4sugar.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::dialect_main({argv, argv + argc}); }
