AC_INIT([app], [1.0])
test a == b
AC_OUTPUT
