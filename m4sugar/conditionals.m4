# Choices.  A branch is expanded only if it is taken.

# m4_ifndef(MACRO, IF-NOT-DEFINED, [IF-DEFINED])
m4_define([m4_ifndef], [m4_ifdef([$1], [$3], [$2])])

# m4_ifval(TEXT, [IF-NOT-EMPTY], [IF-EMPTY])
m4_define([m4_ifval], [m4_if([$1], [], [$3], [$2])])

# m4_n(TEXT): TEXT and a newline, or nothing if TEXT is empty.
m4_define([m4_n], [m4_ifval([$1], [$1
])])

# m4_ifvaln(TEXT, [IF-NOT-EMPTY], [IF-EMPTY]): ends a branch that is not empty
# with a newline.
m4_define([m4_ifvaln], [m4_n(m4_ifval([$1], [[$2]], [[$3]]))])

# m4_ifset(MACRO, [IF-TEXT], [IF-NOT]): is MACRO defined, and not as empty?
m4_define([m4_ifset],
[m4_if(m4_ifdef([$1], [_m4_defn([$1])]), [], [$3], [$2])])

# m4_ifblank(TEXT, [IF-BLANK], [IF-NOT]): has TEXT only spaces, tabs and newlines?
m4_define([m4_ifblank],
[m4_if(m4_bregexp([$1], [[^
	 ]]), [-1], [$2], [$3])])

# m4_ifnblank(TEXT, [IF-NOT-BLANK], [IF-BLANK])
m4_define([m4_ifnblank], [m4_ifblank([$1], [$3], [$2])])

# m4_default(TEXT, FALLBACK): expands TEXT, or FALLBACK if TEXT is empty.
m4_define([m4_default], [m4_ifval([$1], [$1], [$2])])

# m4_default_quoted(TEXT, FALLBACK): the same choice, not expanded.
m4_define([m4_default_quoted], [m4_ifval([$1], [[$1]], [[$2]])])

# m4_default_nblank(TEXT, [FALLBACK]): expands TEXT, or FALLBACK if TEXT is blank.
m4_define([m4_default_nblank], [m4_ifblank([$1], [$2], [$1])])

# m4_default_nblank_quoted(TEXT, [FALLBACK]): the same choice, not expanded.
m4_define([m4_default_nblank_quoted], [m4_ifblank([$1], [[$2]], [[$1]])])

# m4_define_default(MACRO, [TEXT]): defines MACRO unless it is defined.
m4_define([m4_define_default], [m4_ifdef([$1], [], [m4_define([$1], [$2])])])

# m4_case(TEXT, VALUE, IF-EQUAL, ..., [DEFAULT]): the branch of the first VALUE
# that equals TEXT.
m4_define([m4_case],
[m4_if(m4_eval([$# < 3]), [1], [$2],
  [$1], [$2], [$3],
  [m4_case([$1], m4_shift3($@))])])

# m4_bmatch(TEXT, REGEX, IF-MATCH, ..., [DEFAULT]): the branch of the first
# REGEX that is found in TEXT.
m4_define([m4_bmatch],
[m4_if(m4_eval([$# < 2]), [1], [_m4_too_few([$0], [$#], [$1])], [_m4_first_match($@)])])
m4_define([_m4_first_match],
[m4_if([$#], [2], [$2],
  [m4_if(m4_bregexp([$1], [$2]), [-1], [_m4_first_match([$1], m4_shift3($@))], [$3])])])

# m4_cond(TEST, VALUE, IF-EQUAL, ..., [DEFAULT]): like m4_if, but each TEST is
# expanded only when its turn comes.
m4_define([m4_cond],
[m4_if([$#], [0], [m4_fatal([$0: cannot be called without arguments])],
  m4_eval([$# % 3]), [2], [m4_fatal([$0: missing an argument])],
  [_m4_first_true($@)])])
m4_define([_m4_first_true],
[m4_if([$#], [1], [$1],
  [m4_if(($1), [($2)], [$3], [_m4_first_true(m4_shift3($@))])])])
