AC_INIT([greet], [1.0])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign -Wall -Werror])
AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static])
AC_DEFINE([GREETING], ["hello"], [What the library says.])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
