acm4_unit_tests(options acm4_options)
