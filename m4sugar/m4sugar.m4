divert(-1)changequote()changequote([, ])
# The entry to acm4's m4sugar: the macros that Autoconf's other layers, and the
# macro files written for them, take for granted.  docs/m4sugar.md is the
# reference.  The files run under any m4 that is compatible with GNU m4 1.4.
#
# Conventions:
# - Names that start with `_m4_' are private, unless their comment says that
#   Autoconf's other layers call them.
# - No macro finds its helpers through $0, because Autoconf copies several
#   of them to other names.
# - Where a result ends in `[]', and where it does not, is part of the contract:
#   it decides whether the result can join the text that follows the call.

# _m4_topic(NAME): reads NAME.m4 from this file's folder.  It goes through
# `builtin' so that tools which trace m4_include see only their user's files.
define([m4_builtin], defn([builtin]))
define([_m4_folder], regexp(__file__, [\(.*/\)[^/]*$], [[\1]]))
define([_m4_topic],
[m4_builtin([include], m4_builtin([defn], [_m4_folder])[$1.m4])])

_m4_topic([builtins])
_m4_topic([diagnostics])
_m4_topic([conditionals])
_m4_topic([lists])
_m4_topic([evaluation])
_m4_topic([loops])
_m4_topic([numbers])
_m4_topic([stacks])
_m4_topic([characters])
_m4_topic([text])
_m4_topic([layout])
_m4_topic([sets])
_m4_topic([diversions])
_m4_topic([require])
_m4_topic([setup])
m4_undefine([_m4_topic], [_m4_folder])

# An installed Autoconf says which version it is.  The file is named
# autoconf_version.m4 from 2.73, version.m4 in 2.72, and m4sugar/version.m4
# before that.  A project may have a version.m4 of its own, so that name is
# tried only if the other two are missing, and only beside the library's folder
# autoconf/, through which the search path leads to it.
m4_builtin([sinclude], [autoconf_version.m4])
m4_ifndef([m4_PACKAGE_VERSION], [m4_builtin([sinclude], [m4sugar/version.m4])])
m4_ifndef([m4_PACKAGE_VERSION],
  [m4_builtin([sinclude], [autoconf/../m4sugar/../version.m4])])
m4_define_default([m4_PACKAGE_VERSION], [2.71])
