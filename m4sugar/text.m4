# Strings.  Most of these hand the builtin a string with an extra pair of quotes,
# so that the result is still quoted; a regular expression then sees that pair as
# the first and the last character.

# m4_tolower(TEXT): TEXT in small letters.
m4_define([m4_tolower], [m4_translit([[$1]], [A-Z], [a-z])])

# m4_toupper(TEXT): TEXT in capitals.
m4_define([m4_toupper], [m4_translit([[$1]], [a-z], [A-Z])])

# m4_newline([TEXT]): a newline, and then TEXT.
m4_define([m4_newline], [
$1])

# m4_chomp(TEXT): TEXT without its last character, if that is a newline.
m4_define([m4_chomp], [m4_bpatsubst([[$1]], [
\(.\)\'], [\1])])

# m4_chomp_all(TEXT): TEXT without the newlines at its end.
m4_define([m4_chomp_all], [m4_bpatsubst([[$1]], [
+\(.\)\'], [\1])])

# m4_flatten(TEXT): TEXT on one line.  A newline becomes a space, or goes together
# with a backslash before it.
m4_define([m4_flatten], [m4_translit(m4_bpatsubst([[[$1]]], [\\
]), [
], [ ])])

# m4_strip(TEXT): TEXT with one space for each run of blanks, and none at its ends.
m4_define([m4_strip],
[m4_bpatsubst(m4_bpatsubst([[[$1]]], [[	 ]+], [ ]), [\`\(.\) \| \(.\)\'], [\1\2])])

# m4_normalize(TEXT): TEXT, flattened and stripped.
m4_define([m4_normalize], [m4_strip(m4_flatten([$1]))])

# m4_re_escape(TEXT): TEXT with a backslash before each character that is special
# in a regular expression.  The result is not quoted.
m4_define([m4_re_escape], [m4_bpatsubst([$1], [[][*+.?\^$]], [\\\&])])

# m4_bpatsubsts(TEXT, REGEX, REPLACEMENT, ...): makes each replacement in turn.
m4_define([m4_bpatsubsts],
[m4_if(m4_eval([$# < 2]), [1], [_m4_too_few([$0], [$#], [$1])], [_m4_replace_all($@)])])
m4_define([_m4_replace_all],
[m4_if(m4_eval([$# < 4]), [1], [m4_unquote(m4_bpatsubst([[$1]], [$2], [$3]))],
  [_m4_replace_all(m4_bpatsubst([[$1]], [$2], [$3]), m4_shift3($@))])])

# m4_split(TEXT, [REGEX = blanks]): the pieces between the matches, as a list.
m4_define([m4_split],
[m4_ifval([$1], [_m4_cut([$1], m4_default_quoted([$2], [[	 ]+]))])])

# m4_escape(TEXT): TEXT with quadrigraphs for `[', `]', `#' and `$'.
m4_define([m4_escape],
[m4_if(m4_bregexp([$1], [[]#$[]]), [-1], [[$1]], [_m4_escape_found([$1])])])

# The next two need brackets that are not balanced, so they are written with other
# quotes, and run with a third pair, which no text is likely to hold.
m4_changequote(<!, !>)
m4_define(<!_m4_cut!>,
<!m4_changequote(<~:<, >:~>)m4_bpatsubst(<~:<[[$1]]>:~>, <~:<$2>:~>,
  <~:<], [>:~>m4_changequote([, ]))!>)
m4_define(<!_m4_escape_found!>,
<!m4_changequote(<~:<, >:~>)m4_format(<~:<[%s]>:~>,
  m4_bpatsubst(m4_bpatsubst(m4_bpatsubst(m4_bpatsubst(
    <~:<<~:<<~:<<~:<<~:<$1>:~>>:~>>:~>>:~>>:~>,
    <~:<#>:~>, @%:@), \$, <~:<@S|@>:~>), \[, @<:@), \], @:>@)m4_changequote([, ]))!>)
m4_changequote([, ])

# m4_append(MACRO, TEXT, [SEPARATOR]): adds TEXT to MACRO's definition, after
# SEPARATOR if MACRO was defined.
m4_define([m4_append],
[m4_ifdef([$1], [m4_define([$1], _m4_defn([$1])[$3$2])], [m4_define([$1], [$2])])])

# _m4_if_holds(TEXT, PART, [IF-FOUND], [IF-NOT]): whether PART occurs in TEXT.
m4_define([_m4_if_holds], [m4_if(m4_eval(m4_index([$1], [$2])[ < 0]), [0], [$3], [$4])])

# _m4_if_listed(MACRO, ITEM, SEPARATOR, [IF-FOUND], [IF-NOT]): whether ITEM is one of
# those that SEPARATOR divides MACRO's definition into.
m4_define([_m4_if_listed],
[m4_ifdef([$1],
  [_m4_if_holds(m4_format([[%s%s%s]], [$3], _m4_defn([$1]), [$3]), [$3$2$3], [$4], [$5])],
  [$5])])

# m4_append_uniq(MACRO, TEXT, [SEPARATOR], [IF-NEW], [IF-PRESENT]): like m4_append,
# unless TEXT is there already.  A TEXT that holds SEPARATOR would count as two items
# next time, and draws a warning.
m4_define([m4_append_uniq],
[m4_ifval([$3], [_m4_if_holds([$2], [$3], [m4_warn([syntax], [$0: `$2' contains `$3'])])])dnl
_m4_if_listed([$1], [$2], [$3], [$5], [m4_append([$1], [$2], [$3])$4])])

# m4_append_uniq_w(MACRO, WORDS): adds each word that is not there, after a space.
m4_define([m4_append_uniq_w], [_m4_append_words([$1]_m4_words([$2]))])
m4_define([_m4_append_words],
[m4_if([$#], [1], [], [_m4_if_listed([$1], [$2], [ ], [], [m4_append([$1], [$2], [ ])])dnl
m4_if([$#], [2], [], [_m4_append_words([$1], m4_shift2($@))])])])

# m4_validate_w(WORDS): the expansion of WORDS, normalized, with a warning if
# expanding made a difference.
m4_define([m4_validate_w],
[m4_pushdef([_m4_expanded_words], m4_normalize(m4_expand([$1])))dnl
m4_case(m4_normalize([$1]), _m4_defn([_m4_expanded_words]), [], [_m4_warn_of_macros([$1])])dnl
_m4_take([_m4_expanded_words])])

# _m4_warn_of_macros(WORDS): people often do not think of `dnl' as a macro, so the
# warning says that it is one, if WORDS have it.
m4_define([_m4_warn_of_macros],
[m4_warn([obsolete], m4_join([
],
  [whitespace-separated list contains macros;],
  [in a future version of Autoconf they will not be expanded],
  m4_if(m4_bregexp([$1], [\<dnl\>]), [-1], [], [[note: `dn@&t@l' is a macro]])))])
