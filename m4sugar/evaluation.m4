# Adding and removing levels of quotes.

# m4_echo(ARG...): the arguments as they are.
m4_define([m4_echo], [$@])

# m4_ignore(ARG...): nothing.
m4_define([m4_ignore])

# m4_quote(ARG...): the arguments as one string, with commas between them.
m4_define([m4_quote], [[$*]])

# m4_unquote(ARG...): expands the arguments, with commas between them.
m4_define([m4_unquote], [$*])

# m4_dquote(ARG...): the arguments as one quoted list of quoted items.
m4_define([m4_dquote], [[$@]])

# m4_dquote_elt(ARG...): the arguments, each with one more level of quotes.
m4_define([m4_dquote_elt],
[m4_if([$#], [0], [], [_m4_each([m4_dquote(], [)], [,], $@)])])

# m4_make_list(ARG...): like m4_dquote, with a newline after each comma.
m4_define([m4_make_list], [m4_joinall([[,
]], m4_dquote_elt($@))])

# m4_do(ARG...): expands the arguments one after another, apart from each other.
m4_define([m4_do],
[m4_if([$#], [0], [], [$#], [1], [$1[]], [$1[]m4_do(m4_shift($@))])])

# m4_apply(MACRO, LIST): calls MACRO with the items of LIST.
m4_define([m4_apply], [m4_ifval([$2], [$1($2)], [$1])[]])

# m4_curry(MACRO, ARG...)(LAST): calls MACRO with the ARGs and LAST.
m4_define([m4_curry],
[$1(m4_if([$#], [1], [], [m4_shift($@),])_m4_close_call])
m4_define([_m4_close_call], [[$1])])

# m4_expand(TEXT): the expansion of TEXT, as one quoted string.  The newline
# ends a comment or a `dnl' that TEXT leaves open.
m4_define([m4_expand],
[m4_pushdef([_m4_sealed])m4_chomp(_m4_expand([$1
]))_m4_popdef([_m4_sealed])])

# _m4_expand(TEXT): the same, for TEXT that leaves no comment open.  Autoconf's
# other layers call it.
#
# TEXT is expanded while the argument of _m4_collected is read.  Inside nested
# parentheses its commas and blanks are plain text.  Each pattern of a shell
# `case' uses up a parenthesis, so we open many, and follow the end mark with
# more than enough to close them.  `dnl' discards those that are left over.
m4_define([_m4_repeat], [m4_bpatsubst(m4_format([%*s], [$1], []), [ ], [[$2]])])
m4_define([_m4_collect], [_m4_collected(]_m4_repeat([48], [(]))
m4_define([_m4_expand],
[_m4_collect()$1[<end of m4 expansion>]]_m4_repeat([64], [)])[
])

# _m4_collected(TEXT...): strips the parentheses and the mark.  With no mark, a
# very long `case' has used up all the parentheses, and we open new ones.
m4_define([_m4_collected],
[_m4_up_to_mark(m4_index([$*], [<end of m4 expansion>]),
  m4_bpatsubst([[$*]], ]m4_dquote([\`\(.\)]_m4_repeat([48], [(]))[, [\1]))])
m4_define([_m4_up_to_mark],
[m4_if([$1], [-1], [_m4_collect()[$2)]], [m4_format([[%.*s]], m4_eval([$1 - 48]), [$2])dnl])])
_m4_undefine([_m4_repeat])
