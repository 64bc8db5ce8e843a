acm4_unit_tests(base acm4_base)
