acm4_unit_tests(workspace acm4_tools)
