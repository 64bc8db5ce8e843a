acm4_program(acm4-autom4te main.cpp USES acm4_cli)
