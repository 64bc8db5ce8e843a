#!/bin/bash
# Forbidden and allowed words, their messages, and the lines that they are blamed on.
cat >in.m4 <<'EOF'
m4_init[]m4_divert([])dnl
m4_pattern_forbid([^F[O]O], [a message
of two lines])m4_pattern_forbid([B[A]R$])dnl
# m4_in_comment
text # m4_later
[m4_later] FOO2 FOOK BAR BARX
m4_[]joined
m4@&t@_empty @%:@ m4_[]hidden
a-m4_second 1m4_third _m4_fourth [dnl]
m4_pattern_allow([^FOOK$])m4_pattern_allow([sec.nd])dnl
EOF
autom4te -l m4sugar in.m4
echo "status $?"
autom4te -l m4sugar -Wnone in.m4 -o out
echo "status $?"
printf 'AC_INIT\nPKG_CHECK(x)\nAM_MISSING(y)\necho LIBOBJS\nAC_OUTPUT\n' >configure.ac
autoconf
echo "status $?"
