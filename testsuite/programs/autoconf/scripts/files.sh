#!/bin/bash
# The search path, optional and frozen files, standard input, modes, and the user's languages.
umask 022
mkdir a b 'it'\''s here'
for file in top.m4 a/v.m4 b/v.m4 'it'\''s here/w.m4'; do echo __file__ >"$file"; done
echo 'include(v.m4)dnl' >u.m4
autom4te -I a/ -I b ./top.m4 v.m4 u.m4 'v.m4?' 'missing.m4?'
autom4te -I a -B a -B b v.m4 u.m4
M4PATH=b autom4te u.m4
printf 'no newline __file__ \t' | autom4te top.m4 -
autom4te -I 'it'\''s here' w.m4

autom4te top.m4 -o plain
autom4te top.m4 -o script --mode=777
echo 'AS_INIT[]AS_ECHO([__oline__])m4_syscmd([echo from a command])' >s.as
autom4te -l m4sh s.as -o s
stat -c '%A %n' plain script s
cat s
autom4te -l M4SH --melt s.as

printf '# A comment.\nm4_define([greet], [hello])dnl\n' >lib.m4
echo 'm4_init[]m4_divert([])greet' >use.m4
autom4te -l m4sugar lib.m4f use.m4
autom4te -l m4sugar --freeze lib.m4 -o lib.m4f
echo 'm4_define([greet], [melted])' >lib.m4
autom4te -l m4sugar top.m4 lib.m4f use.m4
autom4te -l m4sugar -M lib.m4f use.m4
echo 'stray text' >>lib.m4
autom4te -l m4sugar --freeze lib.m4 -o lib.m4f
echo "status $?"

cat >.autom4te.cfg <<'EOF'
# The project's languages.
begin-language: "One"
args: --include "it's here" w.m4
args: --mode 700
end-language: "One"

begin-language: "Two"
  args: 'top.m4' --language one --preselect x --no-cache
end-language: "Two"
EOF
autom4te a/v.m4 -l two
autom4te -l two -l one -o mine
autom4te -m 755 -l one -o yours
stat -c '%A %n' mine yours
cat mine

echo 'm4_define([AT_PACKAGE_STRING], [p 1])m4_define([AT_PACKAGE_BUGREPORT], [b])' >package.m4
echo 'AT_INIT AT_SETUP([one]) AT_CHECK([true]) AT_CLEANUP' >suite.at
autom4te -l autotest suite.at

echo 'AC_DEFUN([SITE], [from the site])' >a/acsite.m4
echo 'AC_DEFUN([LOCAL], [from the project])' >aclocal.m4
printf 'AC_INIT\nSITE LOCAL\nAC_OUTPUT\n' >configure.in
autoconf -I a
stat -c %A configure
cat configure
cp configure.in configure.ac
autoconf -o - | grep SITE
autom4te -l Autoconf-without-aclocal-m4 configure.ac | grep LOCAL
