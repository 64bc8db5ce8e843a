acm4_python_test(differential.m4 compare.py m4 1 600)
acm4_python_test(differential.m4.long compare.py m4 1000 20000 LABELS full)
