acm4_unit_tests(syntax acm4_syntax)
