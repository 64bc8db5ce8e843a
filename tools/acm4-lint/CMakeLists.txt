acm4_program(acm4-lint main.cpp request.cpp USES acm4_cli)
