acm4_program(acm4-lsp)
