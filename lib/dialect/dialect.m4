# What turns m4sugar into acm4's dialect.  It is read after m4sugar, once the builtins have their
# usual names again.

# m4_init leaves the dialect.  The empty m4_errprint brings out the text so far, before the driver,
# which traces _m4_strict, starts to treat the output as autom4te does.
m4_define([m4_init],
[m4_errprint([])_m4_strict()m4_map_args_w([builtin changecom changequote debugfile debugmode decr
  define defn divert divnum dumpdef errprint esyscmd eval format ifdef ifelse include incr index
  indir len m4exit m4wrap maketemp mkstemp patsubst popdef pushdef regexp shift sinclude substr
  syscmd sysval traceoff traceon translit undefine undivert],
  [_m4_retire(], [)])]m4_defn([m4_init]))
m4_define([_m4_strict])

# _m4_retire(NAME): undefines a builtin, but not a macro that the script has put in its place.
m4_define([_m4_retire], [m4_ifset([$1], [], [_m4_undefine([$1])])])

# _m4_unwind: at a terminal, forgets the m4_expand and m4_defun calls that an error has cut short.
m4_define([_m4_unwind],
[_m4_undefine([_m4_sealed])m4_ifdef([_m4_active], [_m4_unwind_levels()dnl
m4_stack_foreach([_m4_active], [_m4_unwind_call])_m4_undefine([_m4_active])dnl
m4_define([_m4_divert_dump])m4_define([_m4_wanted])])])
m4_define([_m4_unwind_call], [_m4_undefine([_m4_busy($1)])])
m4_define([_m4_unwind_levels],
[m4_ifdef([_m4_draft_number],
  [m4_if(m4_divnum, _m4_draft_number, [_m4_draft_end([], [-1])],
    [m4_ifdef([_m4_level_return], [m4_divert_pop()], [_m4_popdef([_m4_draft_number])])])dnl
_m4_unwind_levels()])])

m4_divert([])dnl
