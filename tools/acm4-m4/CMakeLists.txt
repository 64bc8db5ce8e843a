acm4_program(acm4-m4 main.cpp process.cpp settings.cpp
             USES acm4_inspect acm4_cli acm4_host acm4_builtins acm4_engine)
