# Named diversions, and a stack of them.  Each level of the stack is a definition of
# each of these:
#
#   _m4_level_name    the diversion, as the caller gave it
#   _m4_level_note    a line for error messages, which says who chose it
#   _m4_level_return  the number to go back to; the lowest level has none
#
# _m4_sealed is defined while m4_expand collects text, which no diversion can catch.

# _m4_divert(NAME, [QUIET]): the number of a diversion.  Autoconf's other layers call
# it, and add names by defining the macro `_m4_divert(NAME)'.
m4_define([_m4_divert],
[m4_indir(m4_ifdef([_m4_divert($1)], [[_m4_divert($1)]], [[_m4_unnamed_diversion]]), $@)])

# _m4_unnamed_diversion(NUMBER, [QUIET]): stands in for a name that nobody has added.
m4_define([_m4_unnamed_diversion],
[m4_case([$2], [], [m4_warn([syntax], [prefer named diversions])])$1])

m4_define([_m4_divert()], [0])
m4_define([_m4_divert(KILL)], [-1])
m4_define([_m4_divert(GROW)], [10000])

m4_define([_m4_level_name], [KILL])
m4_define([_m4_level_note], m4_location[: m4_divert_push: KILL])

# _m4_level_enter(CALLER, NAME, DEFINER, [QUIET]): DEFINER replaces or adds a level.
m4_define([_m4_level_enter],
[m4_ifdef([_m4_sealed], [m4_fatal([$1: cannot change diversion to `$2' inside m4_expand])])dnl
$3([_m4_level_name], [$2])$3([_m4_level_note], m4_location[: $1: $2])dnl
_m4_switch(_m4_divert([$2], [$4]))])

# m4_divert_stack: a line for each level of the stack, top first, which says who
# chose it.
m4_define([m4_divert_stack], [m4_stack_foreach_sep_lifo([_m4_level_note], [], [], [
])])

# m4_divert(NAME): sends output to NAME, in place of the top of the stack.
m4_define([m4_divert], [_m4_level_enter([$0], [$1], [m4_define], [$2])])

# m4_divert_push(NAME): sends output to NAME until the matching m4_divert_pop.
m4_define([m4_divert_push],
[m4_pushdef([_m4_level_return], m4_divnum)_m4_level_enter([$0], [$1], [m4_pushdef], [$2])])

# m4_divert_pop([NAME]): goes back to the diversion before.  NAME must be the one
# that is left.
m4_define([m4_divert_pop],
[m4_if([$1], [], [], [$1], _m4_defn([_m4_level_name]), [],
  [m4_fatal([$0($1): diversion mismatch:
]m4_divert_stack)])dnl
m4_if(m4_ifdef([_m4_sealed], [], [m4_ifdef([_m4_level_return], [+])]), [],
  [m4_fatal([too many m4_divert_pop])])dnl
_m4_switch(_m4_level_return)_m4_popdef([_m4_level_name], [_m4_level_note], [_m4_level_return])])

# m4_divert_text(NAME, [TEXT]): expands TEXT and a newline into NAME.
m4_define([m4_divert_text], [m4_divert_push([$1])$2
m4_divert_pop([$1])])

# m4_divert_once(NAME, [TEXT]): the same, only the first time for these arguments.
m4_define([m4_divert_once], [m4_expand_once([m4_divert_text([$1], [$2])])])

# m4_undivert(NAME...): moves the text of each diversion to the current one.
m4_define([m4_undivert],
[m4_if([$#], [0], [m4_fatal([$0: missing argument])],
  [_m4_each([_m4_flush(_m4_divert(], [))], [], $@)])])

# m4_cleardivert(NAME...): discards the text of each diversion.
m4_define([m4_cleardivert],
[m4_if([$#], [0], [m4_fatal([$0: missing argument])],
  [_m4_discard_then(m4_divnum, $@)])])
m4_define([_m4_discard_then], [_m4_switch([-1])m4_undivert(m4_shift($@))_m4_switch([$1])])
