#!/bin/bash
# Every escape and separator of --trace.
# shellcheck disable=SC2016
cat >in.m4 <<'EOF'
m4_init
m4_define([f])m4_define([g], [$1])
f
f()
f([  a
   b	c \
 d\
e  ], [[x]  y], [@<:@ @S|@ @&t@ __oline__], [], m4_defn([m4_len]), [ ], [#c
d], [$1 f dnl `x'], 9, ten)
g(g([f(nested)]))m4_len(f(inside))
m4_define([length], m4_defn([m4_len]))
EOF
for format in '' : ':$@' ':$*' ':$%' ':<$1|$3|$10|$01|$0|$d>' ':$$ $$f $nx $f% $1*' \
  ':$:@ ${::}* $ % ${}% $%% $*@ $@* ${$n}*' $':$f\n$l  \n' ':a[b]c #d dnl @S|@'; do
  autom4te -l m4sugar -t "f$format" in.m4
done
autom4te -l m4sugar -t f:first -t 'f:second $1' -t m4_len -t 'm4_define:$@' in.m4

echo 'm4_define([len])len(a)m4_len(b)m4_if(c, d, e)sinclude(e)m4_sinclude(f)m4_wrap()dnl' >both.m4
autom4te -l m4sugar -t len -t ifelse -t 'sinclude:no' -t 'm4_sinclude:$n' -t m4wrap -t m4_dnl both.m4
printf 'm4_define([f])f([a\r\nb\r\r\nc\r\r\r\nd\r], [e\\\r\nf])\n' >returns.m4
autom4te -l m4sugar -t 'f:$%|$1' returns.m4

printf 'AC_INIT([a], [1])\nAC_SUBST([X], [y])\nAC_OUTPUT\n' >configure.ac
autoconf -t AC_SUBST -t AC_INIT
autoconf -i -t 'AC_DEFUN:$f:$l:$1'
autoconf -t AC_INIT -o listing - <configure.ac
stat -c %A listing
cat listing
test ! -e configure
