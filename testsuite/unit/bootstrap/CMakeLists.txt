acm4_unit_tests(bootstrap acm4_tools)
