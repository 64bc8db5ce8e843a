#!/bin/bash
# `m4_warn` with a word that is not a category of warnings.
try() {
  printf 'm4_init\nm4_warn([%s], [the text])m4_divert([])output\n' "$1" >in.m4
  autom4te -l m4sugar "${@:2}" in.m4
  echo "$*: status $?"
}
try note
try verb
# Before 2.72, the rest end in a Perl trace.
case $VERSION in 2.69 | 2.71) exit ;; esac
for category in '' all; do
  for list in all none no-obsolete no-syntax error; do try "$category" -W "$list"; done
done
for category in none no-error no-syntax no-all no-odd odd error; do
  try "$category"
  try "$category" -W none
done
