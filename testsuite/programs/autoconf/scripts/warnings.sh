#!/bin/bash
# Categories, defaults, WARNINGS, call stacks and repeats.
cat >in.m4 <<'EOF'
m4_init
m4_define([say], [m4_warn([$1], [about $1])])
m4_defun([inner], [say($@)])
m4_defun([outer], [inner($@)])
outer(syntax)outer(syntax)inner(syntax)
say(obsolete)say(cross)say(gnu)say(portability)say(unsupported)say(override)
m4_warn([syntax], [two @<:@lines@:>@

with a gap
])
m4_divert([])text
EOF
for list in syntax all none no-syntax,cross none,obsolete no-none nonsense all,error none,error; do
  echo "-W $list" >&2
  autom4te -l m4sugar --warnings="$list" in.m4
  echo "status $?"
done
WARNINGS=none,nonsense,cross autom4te -l m4sugar in.m4
WARNINGS=all autom4te -l m4sugar -Wnone in.m4
autom4te -l m4sugar -t say in.m4

printf 'AC_INIT\nAC_TRY_RUN([x])\n' >configure.ac
autoconf
autoconf -f -Wall
: >configure.ac
autoconf -f
cat configure
