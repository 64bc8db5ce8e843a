acm4_unit_tests(report acm4_report)
