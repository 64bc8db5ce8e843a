acm4_unit_tests(dialect acm4_cli)
