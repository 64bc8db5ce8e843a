acm4_program(acm4-m4)
