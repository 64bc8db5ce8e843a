acm4_unit_tests(inspect acm4_cli)
