#!/bin/bash
# Errors of m4 and m4sugar give their place and status, and no output.
for line in '[open' 'AC_MSG_RESULT(open' 'm4_include([missing.m4])' 'm4_fatal([no good])' \
  'm4_eval(1/0)' 'm4_len(a, b)' 'AC_PREREQ([99])' 'm4_exit(7)'; do
  printf 'AC_INIT\nAC_OUTPUT\n%s\n' "$line" >configure.ac
  autoconf configure.ac
  echo "status $?"
done
autoconf missing.ac
echo "status $?"
autom4te --freeze --trace=x configure.ac
echo "status $?"
rm configure.ac
autoconf
echo "status $?"
