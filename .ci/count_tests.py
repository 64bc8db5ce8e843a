"""Prints the totals of those of CTest's JUnit reports that exist: count_tests.py REPORT..."""

import os
import sys
from collections import Counter
from xml.etree import ElementTree

statuses = Counter(case.get("status") for report in sys.argv[1:] if os.path.exists(report)
                   for case in ElementTree.parse(report).iter("testcase"))
passed, failed = statuses.pop("run", 0), statuses.pop("fail", 0)
print(f"{passed} passed, {failed} failed, {sum(statuses.values())} skipped")
