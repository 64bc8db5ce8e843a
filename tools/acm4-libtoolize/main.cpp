// acm4-libtoolize: puts Libtool's files into a project.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::libtoolize_main({argv, argv + argc}); }
