acm4_python_test(differential.m4 compare.py m4 1 600)
acm4_python_test(differential.m4.long compare.py m4 1000 6000 LABELS full)
acm4_python_test(differential.autoconf compare.py autoconf 1 150)
acm4_python_test(differential.autoconf.long compare.py autoconf 1000 2000 LABELS full)
