acm4_unit_tests(cli acm4_cli)
