# The builtins, under their m4sugar names, and the ones that gain a check.

define([m4_define], defn([define]))
m4_define([m4_ifdef], defn([ifdef]))

# Autoconf's other layers call these three, which do not check their argument.
m4_define([_m4_defn], defn([defn]))
m4_define([_m4_popdef], defn([popdef]))
m4_define([_m4_undefine], defn([undefine]))

# _m4_move_builtin(OLD, [NEW = m4_OLD])
m4_define([m4_if], defn([ifelse]))
m4_define([_m4_move_builtin],
[m4_define(m4_if([$2], [], [[m4_$1]], [[$2]]), _m4_defn([$1]))_m4_undefine([$1])])

_m4_move_builtin([changecom])
_m4_move_builtin([changequote])
_m4_move_builtin([debugfile])
_m4_move_builtin([debugmode])
_m4_move_builtin([decr])
_m4_move_builtin([divert], [_m4_switch])
_m4_move_builtin([divnum])
_m4_move_builtin([errprint])
_m4_move_builtin([esyscmd])
_m4_move_builtin([eval])
_m4_move_builtin([format])
_m4_move_builtin([incr])
_m4_move_builtin([index])
_m4_move_builtin([indir])
_m4_move_builtin([len])
_m4_move_builtin([m4exit], [m4_exit])
_m4_move_builtin([mkstemp])
_m4_move_builtin([patsubst], [m4_bpatsubst])
_m4_move_builtin([pushdef])
_m4_move_builtin([regexp], [m4_bregexp])
_m4_move_builtin([shift])
_m4_move_builtin([substr])
_m4_move_builtin([syscmd])
_m4_move_builtin([sysval])
_m4_move_builtin([traceoff])
_m4_move_builtin([traceon])
_m4_move_builtin([translit])
_m4_move_builtin([undivert], [_m4_flush])
m4_define([m4_maketemp], _m4_defn([m4_mkstemp]))
_m4_undefine([_m4_move_builtin], [builtin], [define], [defn], [dumpdef], [ifdef], [ifelse],
  [include], [m4wrap], [maketemp], [popdef], [sinclude], [undefine])

# _m4_on_defined(CALLER, BUILTIN, NAME...): applies BUILTIN to each NAME in
# turn, and stops the run at the first that is no macro.
m4_define([_m4_on_defined],
[m4_ifdef([$3], [$2([$3])], [m4_fatal([$1: undefined macro: $3])])m4_if([$#], [3], [],
  [_m4_on_defined([$1], [$2], m4_shift3($@))])])

# m4_defn(MACRO...): the quoted definitions, which must exist.
m4_define([m4_defn],
[m4_if([$#], [0], [[$0]], [_m4_on_defined([$0], [_m4_defn], $@)])])

# m4_popdef(MACRO...): drops the top definitions, which must exist.
m4_define([m4_popdef],
[m4_if([$#], [0], [[$0]], [_m4_on_defined([$0], [_m4_popdef], $@)])])

# m4_undefine(MACRO...): drops all definitions; each MACRO must have one.
m4_define([m4_undefine],
[m4_if([$#], [0], [[$0]], [_m4_on_defined([$0], [_m4_undefine], $@)])])

# m4_dumpdef(MACRO...): shows the definitions on standard error.
m4_define([m4_dumpdef],
[m4_if([$#], [0], [m4_fatal([$0: missing argument])],
  [_m4_on_defined([$0], [_m4_show_top], $@)])])
m4_define([_m4_show_top], [_m4_show([$1], []_m4_defn([$1]))])
m4_define([_m4_show], [m4_errprintn([$1:	[$2]])])

# m4_dumpdefs(MACRO...): shows whole definition stacks, newest first.
m4_define([m4_dumpdefs],
[m4_if([$#], [0], [m4_fatal([$0: missing argument])],
  [m4_map_args([_m4_show_stack], $@)])])
m4_define([_m4_show_stack],
[m4_stack_foreach_sep_lifo([$1], [_m4_show([$1],], [)])])

# m4_esyscmd_s(COMMAND): the command's output, less its last newlines.
m4_define([m4_esyscmd_s], [m4_chomp_all(m4_esyscmd([$1]))])

# m4_include(FILE): reads FILE, with a warning if it was read before.
m4_define([m4_include], [_m4_read_once([include], [$1])])

# m4_sinclude(FILE): the same, but FILE need not exist.
m4_define([m4_sinclude], [_m4_read_once([sinclude], [$1])])

m4_define([_m4_read_once],
[m4_ifdef([m4_include($2)],
  [m4_warn([syntax], [file `$2' included several times])],
  [m4_define([m4_include($2)])])m4_builtin([$1], [$2])])

# m4_wrap(TEXT): expands TEXT at the end of input, after earlier wrapped text.
m4_define([m4_wrap],
[_m4_agenda_open()m4_define([_m4_agenda], _m4_defn([_m4_agenda])[$1[]])])

# m4_wrap_lifo(TEXT): the same, but before earlier wrapped text.
m4_define([m4_wrap_lifo],
[_m4_agenda_open()m4_define([_m4_agenda], [$1[]]_m4_defn([_m4_agenda]))])

# All wrapped text waits in _m4_agenda, for which one call of the builtin
# stands.  Text that is wrapped while the agenda runs starts a new one.
m4_define([_m4_agenda_open],
[m4_ifdef([_m4_agenda], [],
  [m4_define([_m4_agenda])m4_builtin([m4wrap], [_m4_agenda_run()])])])
m4_define([_m4_agenda_run],
[m4_unquote(_m4_defn([_m4_agenda])_m4_undefine([_m4_agenda]))])
