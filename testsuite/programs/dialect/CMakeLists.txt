acm4_python_test(dialect.languages test_languages.py)
acm4_python_test(dialect.terminal test_terminal.py)
