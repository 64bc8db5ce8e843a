#!/bin/bash
# The environment in which commands run, AUTOM4TE_NO_FATAL, and what --version tells scripts.
cat >show <<'EOF'
env | grep -Ev '^(_|PATH|PWD|OLDPWD|SHLVL)=' | LC_ALL=C sort >&2
EOF
printf 'AC_INIT\nAC_CONFIG_HEADERS([config.h])\nm4_esyscmd([. ./show])AC_OUTPUT\n' >configure.ac
alone() {
  echo "$*" >&2
  env -i PATH="$PATH" HOME="$HOME" LC_ALL=C.UTF-8 LANG=C.UTF-8 CDPATH=/ MAIL=m PS1=p "$@"
}
alone autoconf -f
alone CONFIG_SHELL=/bin/sh SHELL=/bin/false WARNINGS=cross autoconf -f -Wno-syntax
alone autoconf -t AC_INIT
alone autom4te -l autoconf -o script configure.ac
alone autoheader -f

printf 'AC_INIT\nlength m4_len(a, b)\nAC_OUTPUT\n' >configure.ac
for value in 1 ''; do
  AUTOM4TE_NO_FATAL=$value autoconf configure.ac | grep ^length
  echo "status ${PIPESTATUS[0]}"
done
echo 'm4_include([missing])' >>configure.ac
AUTOM4TE_NO_FATAL=1 autoconf configure.ac
echo "status $?"

for tool in autoconf autoheader autom4te; do
  $tool --version | sed -n '1s/.* //p; /^Features/{=;p;}'
done
