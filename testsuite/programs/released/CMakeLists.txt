acm4_python_test(released.formats test_formats.py)
