acm4_python_test(manual.m4 m4_manual.py)
acm4_python_test(manual.m4.plain m4_manual.py --plain)
