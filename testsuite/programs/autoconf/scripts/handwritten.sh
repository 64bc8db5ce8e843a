#!/bin/bash
# What autoheader does with a template that it did not write, and outputs that are links.
printf 'AC_INIT\nAC_CONFIG_HEADERS([config.h])\nAC_OUTPUT\n' >configure.ac
try() {
  rm -f config.h.in*
  printf %b "$1" >config.h.in
  autoheader "${@:2}" 2>/dev/null
  echo "status $?: $(head -n 1 config.h.in)"
}
for text in 'by hand\n' '\n/* x.  Generated from y by autoheader.  */\n' \
  '/* x. Generated from y by autoheader. */\n'; do
  for options in -Wall -f -R --replace-handwritten; do
    try "$text" $options
    cat config.h.in~ 2>/dev/null
  done
done
try ''
try '/* x.  Generated from y by autoheader.  */ and more\r\nold\n'

mkdir pristine
cp configure.ac pristine
echo old >pristine/configure
echo '/* x.  Generated from y by autoheader.  */' >pristine/config.h.in
touch -d '1 hour ago' pristine/config{ure,.h.in}
cp -rs "$PWD/pristine" copy
(cd copy && autoconf && autoheader && stat -c '%F %A %n' configure config.h.in)
cat pristine/configure pristine/config.h.in
ln -s nowhere dangling
autoconf -o dangling
stat -c %F dangling
test ! -e nowhere
