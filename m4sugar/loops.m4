# Loops.  Each is plain recursion on the rest of its arguments.

# _m4_each(PRE, POST, BETWEEN, ARG...): expands PRE[ARG]POST for each of one or
# more ARGs, and BETWEEN between them.
m4_define([_m4_each],
[$1[$4]$2[]m4_if([$#], [4], [],
  [$3[]_m4_each([$1], [$2], [$3], m4_shift(m4_shift(m4_shift(m4_shift($@)))))])])

# m4_map_args_sep([PRE], [POST], [SEPARATOR], ARG...): expands PRE[ARG]POST for
# each ARG, and SEPARATOR between them.
m4_define([m4_map_args_sep], [m4_if(m4_eval([$# < 4]), [1], [], [_m4_each($@)])])

# m4_map_args(MACRO, ARG...): calls MACRO with each ARG.
m4_define([m4_map_args],
[m4_if([$#], [0], [_m4_too_few([$0], [0])],
  [$#], [1], [],
  [_m4_each([$1(], [)], [], m4_shift($@))])])

# m4_map_args_pair(MACRO, [LAST-MACRO = MACRO], ARG...): calls MACRO with two ARGs
# at a time, and LAST-MACRO with one that is left over.
m4_define([m4_map_args_pair],
[m4_if(m4_eval([$# < 2]), [1], [_m4_too_few([$0], [$#], [$1])],
  [$#], [2], [],
  [_m4_each_pair([$1], m4_default_quoted([$2], [$1]), m4_shift2($@))])])
m4_define([_m4_each_pair],
[m4_if([$#], [3], [$2([$3])[]],
  [$1([$3], [$4])[]m4_if([$#], [4], [],
    [_m4_each_pair([$1], [$2], m4_shift2(m4_shift2($@)))])])])

# _m4_words(TEXT): `,[WORD]' for each word of TEXT.
m4_define([_m4_words], [_m4_words_of_line(m4_normalize([$1]))])
m4_define([_m4_words_of_line], [m4_ifval([$1], [,m4_unquote(m4_split([$1], [ ]))])])

# m4_map_args_w(TEXT, [PRE], [POST], [SEPARATOR]): expands PRE[WORD]POST for each
# word of TEXT, and SEPARATOR between them.
m4_define([m4_map_args_w], [m4_map_args_sep([$2], [$3], [$4]_m4_words([$1]))])

# _m4_bind_each(VARIABLE, BODY, [VALUE...]): expands BODY with VARIABLE defined as
# each VALUE.  Any earlier definition of VARIABLE is back afterwards.
m4_define([_m4_bind_each],
[m4_if([$#], [2], [], [m4_pushdef([$1])_m4_bind_next($@)m4_popdef([$1])])])
m4_define([_m4_bind_next],
[m4_define([$1], [$3])$2[]m4_if([$#], [3], [], [_m4_bind_next([$1], [$2], m4_shift3($@))])])

# m4_foreach(VARIABLE, LIST, BODY): expands BODY with VARIABLE defined as each
# item of LIST.
m4_define([m4_foreach], [m4_ifval([$2], [_m4_bind_each([$1], [$3], $2)])])

# m4_foreach_w(VARIABLE, TEXT, BODY): the same, for each word of TEXT.
m4_define([m4_foreach_w], [_m4_bind_each([$1], [$3]_m4_words([$2]))])

# m4_for(VARIABLE, FIRST, LAST, [STEP], BODY): expands BODY with VARIABLE defined
# as each number from FIRST to LAST.
m4_define([m4_for], [_m4_count_checked([$1], m4_eval([$2]), m4_eval([$3]), [$4], [$5])])
m4_define([_m4_count_checked],
[m4_pushdef([$1])m4_if([$2], [$3], [_m4_count([$1], [$2], [0], [0], [$5])],
  [_m4_count_towards([$1], [$2], [$3],
    m4_eval(m4_default_quoted([$4], m4_cmp([$3], [$2]))), [$5])])m4_popdef([$1])])
m4_define([_m4_count_towards],
[m4_assert([$4 ]m4_if(m4_cmp([$3], [$2]), [1], [>], [<])[ 0])_m4_count([$1], [$2],
  m4_eval([($3 - $2) / $4]), [$4], [$5])])

# _m4_count(VARIABLE, VALUE, STEPS-LEFT, STEP, BODY)
m4_define([_m4_count],
[m4_define([$1], [$2])$5[]m4_if([$3], [0], [],
  [_m4_count([$1], m4_eval([$2 + $4]), m4_decr([$3]), [$4], [$5])])])

# m4_mapall_sep(MACRO, SEPARATOR, LIST): m4_apply of MACRO to each item of LIST,
# with SEPARATOR expanded between the calls.
m4_define([m4_mapall_sep],
[m4_ifval([$3], [_m4_each([m4_apply([$1],], [)], [$2], $3)])])

# m4_mapall(MACRO, LIST): the same, with no separator.
m4_define([m4_mapall], [m4_mapall_sep([$1], [], [$2])])

# m4_map_sep(MACRO, SEPARATOR, LIST): like m4_mapall_sep, but skips empty items.
m4_define([m4_map_sep], [_m4_apply_rest([$1], [$2], [], $3)])

# m4_map(MACRO, LIST): the same, with no separator.
m4_define([m4_map], [_m4_apply_rest([$1], [], [], $2)])

# _m4_apply_rest(MACRO, SEPARATOR, OWED, ITEM...): OWED goes before the next call.
m4_define([_m4_apply_rest],
[m4_ifval([$4], [$3[]$1($4)[]])m4_if([$#], [4], [],
  [_m4_apply_rest([$1], [$2], m4_ifval([$4], [[$2]], [[$3]]), m4_shift2(m4_shift2($@)))])])
