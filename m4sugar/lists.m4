# Taking argument lists apart.  Results keep their level of quotes.

# m4_count(ARG...): how many arguments there are.
m4_define([m4_count], [$#])

# m4_car(ARG...): the first argument.
m4_define([m4_car], [[$1]])

# m4_cdr(ARG...): the other arguments as one quoted list, or nothing.
m4_define([m4_cdr],
[m4_if([$#], [0], [m4_fatal([$0: cannot be called without arguments])],
  [$#], [1], [],
  [m4_dquote(m4_shift($@))])])

# m4_shift2(ARG...): all but the first two arguments.
m4_define([m4_shift2], [m4_shift(m4_shift($@))])

# m4_shift3(ARG...): all but the first three arguments.
m4_define([m4_shift3], [m4_shift(m4_shift(m4_shift($@)))])

# m4_shiftn(COUNT, ARG...): all but the first COUNT ARGs, which must be there.
m4_define([m4_shiftn],
[m4_assert([0 < $1 && $1 < $#])_m4_drop(m4_eval([$1]), m4_shift($@))])
m4_define([_m4_drop],
[m4_if([$1], [1], [m4_shift2($@)], [_m4_drop(m4_decr([$1]), m4_shift2($@))])])

# m4_argn(N, ARG...): the Nth ARG, or the empty string.
m4_define([m4_argn],
[m4_assert([0 < $1])m4_if(m4_eval([$1 < $#]), [1],
  [m4_car(_m4_drop(m4_eval([$1]), $@))], [[]])])

# m4_reverse(ARG...): the arguments, last first.
m4_define([m4_reverse],
[m4_if([$#], [0], [], [$#], [1], [[$1]], [m4_reverse(m4_shift($@)), [$1]])])

# m4_join(SEPARATOR, ARG...): the ARGs that are not empty, with SEPARATOR
# between them.  Nothing is expanded.
m4_define([m4_join],
[m4_if(m4_eval([$# < 2]), [1], [], [_m4_join_rest([$1], [], m4_shift($@))])])

# _m4_join_rest(SEPARATOR, OWED, ARG...): OWED goes before the next ARG that counts.
m4_define([_m4_join_rest],
[m4_ifval([$3], [[$2$3]])m4_if([$#], [3], [],
  [_m4_join_rest([$1], m4_ifval([$3], [[$1]], [[$2]]), m4_shift3($@))])])

# m4_joinall(SEPARATOR, ARG...): the same, but empty ARGs count, and SEPARATOR is
# expanded, as it is by Autoconf's m4sugar under GNU m4 1.4.
m4_define([m4_joinall], [m4_if(m4_eval([$# < 2]), [1], [], [_m4_each([], [], $@)])])

# m4_combine(SEPARATOR, PREFIX-LIST, INFIX, SUFFIX...): every prefix joined to
# every suffix, with SEPARATOR between the pairs.  Nothing is expanded.
m4_define([m4_combine],
[m4_if(m4_eval([$# < 4]), [1], [], [$2], [], [],
  [_m4_each([_m4_with_suffixes([$1], [$3],], [, ]m4_dquote(m4_shift3($@))[)], [[$1]], $2)])])

# _m4_with_suffixes(SEPARATOR, INFIX, PREFIX, SUFFIX...)
m4_define([_m4_with_suffixes], [_m4_each([[$3$2]], [], [[$1]], m4_shift3($@))])
