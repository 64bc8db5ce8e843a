acm4_python_test(dialect.languages languages.py)
acm4_python_test(dialect.terminal terminal.py)
