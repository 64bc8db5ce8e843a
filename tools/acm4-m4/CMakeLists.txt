acm4_program(acm4-m4 main.cpp process.cpp settings.cpp
             USES acm4_cli)
