acm4_unit_tests(m4 acm4_m4)
