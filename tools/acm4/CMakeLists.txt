acm4_program(acm4 main.cpp USES acm4_cli)
