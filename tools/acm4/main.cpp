// The one program. Each of acm4's other names is a link to it.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::any_main(argc, argv); }
