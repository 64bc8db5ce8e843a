acm4_python_test(m4sugar.under-gnu-m4 compare.py gnu-m4 2 20 LABELS full)
acm4_python_test(m4sugar.projects.gnu projects.py gnu libltdl xorg-server)
acm4_python_test(m4sugar.all-projects.gnu projects.py gnu LABELS full)
