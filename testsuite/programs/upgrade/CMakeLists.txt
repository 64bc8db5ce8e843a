acm4_python_test(upgrade.rewrites test_rewrites.py)
acm4_python_test(upgrade.command test_command.py)
acm4_python_test(upgrade.packages packages.py LABELS full)
