acm4_unit_tests(regex acm4_regex)
