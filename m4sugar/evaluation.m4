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

# _m4_take(MACRO): the quoted definition of MACRO, which is then popped.
m4_define([_m4_take], [_m4_defn([$1])_m4_popdef([$1])])

# m4_curry(MACRO, ARG...)(LAST): calls MACRO with the ARGs and LAST.  What is known
# of the call waits on a stack until _m4_complete_call has read LAST.
m4_define([m4_curry], [m4_pushdef([_m4_partial_call], [$@])_m4_complete_call])
m4_define([_m4_complete_call], [_m4_call_first(m4_unquote(_m4_take([_m4_partial_call])), [$1])])
m4_define([_m4_call_first], [$1(m4_shift($@))])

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
# `case' uses up a parenthesis, so we open many, and follow the text with more
# than enough to close them.  `dnl' discards those that are left over.
#
# No string could mark the end of the text, since the text may hold any string.  So
# _m4_text_ends makes a definition, which says that the last `~' is our own.
m4_define([_m4_repeat], [m4_bpatsubst(m4_format([%*s], [$1], []), [ ], [[$2]])])
m4_define([_m4_collect], [_m4_collected(]_m4_repeat([48], [(]))
m4_define([_m4_text_ends], [m4_pushdef([_m4_text_ended])[~]])
m4_define([_m4_expand],
[_m4_collect()$1[]_m4_text_ends]_m4_repeat([64], [)])[
])

# _m4_collected(TEXT...): strips the parentheses that we opened.  If the text has not
# ended, a very long `case' has used them all up, and we open new ones.
m4_define([_m4_collected],
[m4_ifdef([_m4_text_ended], [_m4_strip_end], [_m4_collect_more])(
  m4_bpatsubst([[$*]], ]m4_dquote([\`\(.\)]_m4_repeat([48], [(]))[, [\1]))])
m4_define([_m4_strip_end],
[_m4_popdef([_m4_text_ended])m4_bpatsubst([[$1]], [~)*\(.\)\'], [\1])dnl])
m4_define([_m4_collect_more], [_m4_collect()[$1)]])
_m4_undefine([_m4_repeat])
