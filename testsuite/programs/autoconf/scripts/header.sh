#!/bin/bash
# autoheader: the order and escapes of templates, old auxiliary files, names, missing templates.
cat >configure.ac <<'EOF'
AC_INIT([a], [1])
AC_CONFIG_HEADERS([config.h other.h:config.h.in])
AC_CONFIG_HEADERS([second.h])
AC_DEFINE([X], [1], [It's \ a \\ @<:@text@:>@.])
AC_DEFINE([F(a)], [a], [A function.])
AH_TOP([top])AH_BOTTOM([bottom])AH_VERBATIM([empty], [])
AH_VERBATIM([b], [first])AH_VERBATIM([b], [#undef Z
#  define	V(a) a \])
AC_DEFINE([Z])AC_DEFINE([V])
AC_CHECK_HEADERS([a.h])
AC_OUTPUT
EOF
autoheader -Wnone
cat config.h.in

echo 'AC_DEFINE([M2])AC_DEFINE([M1])' >>configure.ac
sed -i 's/ other.h:config.h.in//' configure.ac
autoheader
echo "status $?"
autoheader -Wnone
echo "status $?"

echo above >config.h.top
printf below >config.h.bot
printf 'a\nx @TOP@\n#undef M1\n#undef M2\n@BOTTOM@ y\nz\n' >acconfig.h
autoheader -Wno-obsolete
cat config.h.in
rm config.h.* acconfig.h

mkdir sub
printf 'AC_INIT\nAC_CONFIG_HEADERS([a.h:sub/a.hin])\nm4_warn([syntax], [w])AC_OUTPUT\n' >other.ac
autoheader other.ac
head -n 1 sub/a.hin
autoheader - <other.ac
head -n 1 sub/a.hin
echo AC_INIT >configure.ac
autoheader 2>/dev/null
echo "status $?"
