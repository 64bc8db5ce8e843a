AC_INIT([hello], [1.0])

AC_ARG_WITH([greeting],
  [AS_HELP_STRING([--with-greeting=TEXT], [what hello says])],
  [greeting=$withval],
  [greeting=Hello])
AC_SUBST([greeting])

AC_PROG_CXX
AC_LANG([C++])
AC_CHECK_SIZEOF([void *])
AC_SUBST([pointer_bytes], [$ac_cv_sizeof_void_p])

AC_CONFIG_FILES([hello], [chmod +x hello])
AC_OUTPUT
