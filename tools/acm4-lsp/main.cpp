// acm4-lsp: the language server.
#include "cli/programs.hpp"

int main(int argc, char** argv) { return acm4::cli::lsp_main({argv, argv + argc}); }
