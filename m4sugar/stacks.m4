# Whole stacks of definitions.  Only the top of a stack can be read, so a walk
# moves the definitions to a spare stack and back again.

# _m4_pour(FROM, TO, [AFTER-EACH], [BETWEEN]): moves all definitions of FROM, which
# must have one, to TO.  Their order is reversed, and builtins survive.
m4_define([_m4_pour],
[m4_pushdef([$2], _m4_defn([$1]))_m4_popdef([$1])$3[]m4_ifdef([$1], [$4[]_m4_pour($@)])])

# _m4_oldest_first(MACRO, ACTION, [BETWEEN]): expands ACTION while each definition
# is the top one of MACRO.
m4_define([_m4_oldest_first],
[m4_ifdef([$1],
  [_m4_pour([$1], [_m4_spare($1)])_m4_pour([_m4_spare($1)], [$1], [$2], [$3])])])

# m4_stack_foreach_sep(MACRO, [PRE], [POST], [SEPARATOR]): expands
# PRE[DEFINITION]POST for each definition, oldest first, and SEPARATOR between them.
m4_define([m4_stack_foreach_sep],
[_m4_oldest_first([$1], [$2[]_m4_defn([$1])$3], [$4])])

# m4_stack_foreach_sep_lifo(MACRO, [PRE], [POST], [SEPARATOR]): newest first.
m4_define([m4_stack_foreach_sep_lifo],
[m4_ifdef([$1],
  [_m4_pour([$1], [_m4_spare($1)], [$2[]_m4_defn([_m4_spare($1)])$3], [$4])_m4_pour(
    [_m4_spare($1)], [$1])])])

# m4_stack_foreach(MACRO, ACTION): calls ACTION with each definition, oldest first.
m4_define([m4_stack_foreach], [m4_stack_foreach_sep([$1], [$2(], [)])])

# m4_stack_foreach_lifo(MACRO, ACTION): newest first.
m4_define([m4_stack_foreach_lifo], [m4_stack_foreach_sep_lifo([$1], [$2(], [)])])

# m4_copy(SOURCE, TARGET): gives TARGET, which must be undefined, all the
# definitions of SOURCE.
m4_define([m4_copy],
[m4_ifdef([$2], [m4_fatal([$0: won't overwrite defined macro: $2])])dnl
_m4_oldest_first([$1], [m4_pushdef([$2], _m4_defn([$1]))])dnl
m4_ifdef([m4_location($1)], [_m4_note_location([$2])])])

# m4_copy_force(SOURCE, TARGET): the same, replacing what TARGET was.
m4_define([m4_copy_force], [_m4_undefine([$2])m4_copy([$1], [$2])])

# m4_rename(SOURCE, TARGET): m4_copy, after which SOURCE is undefined.
m4_define([m4_rename], [m4_copy([$1], [$2])m4_undefine([$1])])

# m4_rename_force(SOURCE, TARGET): the same, replacing what TARGET was.
m4_define([m4_rename_force], [_m4_undefine([$2])m4_rename([$1], [$2])])

# m4_copy_unm4(m4_NAME): copies the macro to NAME.
m4_define([m4_copy_unm4], [m4_copy([$1], m4_bpatsubst([[$1]], [^\(.\)m4_], [\1]))])
