acm4_unit_tests(engine acm4_builtins acm4_host)
