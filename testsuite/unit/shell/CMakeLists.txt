acm4_unit_tests(shell acm4_syntax)
