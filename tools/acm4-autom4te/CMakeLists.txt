acm4_program(acm4-autom4te)
