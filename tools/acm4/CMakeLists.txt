acm4_program(acm4)
