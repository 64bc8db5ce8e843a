acm4_program(acm4-autoheader main.cpp USES acm4_cli)
