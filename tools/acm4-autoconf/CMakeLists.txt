acm4_program(acm4-autoconf main.cpp USES acm4_cli)
