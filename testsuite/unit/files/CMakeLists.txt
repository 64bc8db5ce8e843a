acm4_unit_tests(files acm4_source)
