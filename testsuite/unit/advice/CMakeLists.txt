acm4_unit_tests(advice acm4_tools)
