# Integers, and version numbers.

# m4_cmp(A, B): -1, 0 or 1, as the expression A is less than, equal to or more than B.
m4_define([m4_cmp], [m4_eval([(($1) > ($2)) - (($1) < ($2))])])

# m4_sign(A): -1, 0 or 1, as the expression A is negative, zero or positive.
m4_define([m4_sign], [m4_cmp([$1], [0])])

# m4_max(A...): the value of the largest expression.
m4_define([m4_max],
[m4_if([$#], [0], [m4_fatal([too few arguments to $0])], [_m4_extreme([>], $@)])])

# m4_min(A...): the value of the smallest expression.
m4_define([m4_min],
[m4_if([$#], [0], [m4_fatal([too few arguments to $0])], [_m4_extreme([<], $@)])])

# _m4_extreme(BEATS, BEST, A...)
m4_define([_m4_extreme],
[m4_if([$#], [2], [m4_eval([$2])],
  [_m4_extreme([$1], m4_if(m4_eval([($3) $1 ($2)]), [1], [[$3]], [[$2]])m4_if([$#], [3], [],
    [, m4_shift3($@)]))])])

# m4_list_cmp(LIST-A, LIST-B): m4_cmp of the first items that differ.  A missing
# item is 0.
m4_define([m4_list_cmp], [_m4_compare_lists(m4_dquote($1), m4_dquote($2))])
m4_define([_m4_compare_lists],
[m4_if([$1], [$2], [0],
  [_m4_compare_rest(m4_cmp(_m4_head($1), _m4_head($2)), [$1], [$2])])])
m4_define([_m4_head], [m4_default_quoted([$1], [0])])
m4_define([_m4_compare_rest],
[m4_if([$1], [0], [_m4_compare_lists(m4_cdr($2), m4_cdr($3))], [$1])])

# m4_version_compare(A, B): -1, 0 or 1, as version A is older than, the same as or
# newer than B.
m4_define([m4_version_compare],
[m4_list_cmp(_m4_version_numbers([$1]), _m4_version_numbers([$2]))])

# _m4_version_numbers(VERSION): a list of expressions that sorts as VERSION does.
# Letters mark a release on the way to the next number: 1.4b is 1, 5, -1, and then
# b read in base 36.
m4_define([_m4_version_numbers],
[m4_dquote(m4_map_args_sep([_m4_version_part(], [)], [,],
  m4_unquote(m4_split([$1], [[-.,]]))))])
m4_define([_m4_version_part],
[m4_bmatch([$1], [^[0-9]+$], [[0r10:$1]],
  [^[0-9]*[a-zA-Z]], [m4_bregexp([$1], [^\([0-9]*\)\(.*\)], [[0r10:0\1+1], [-1], [0r36:\2]])],
  [[$1]])])

# m4_version_prereq(VERSION, [IF-NEW-ENOUGH], [IF-OLD]): compares Autoconf's version
# with VERSION.  By default, too old a version is an error with status 63.
m4_define([m4_version_prereq],
[m4_if(m4_version_compare(_m4_defn([m4_PACKAGE_VERSION]), [$1]), [-1],
  [m4_default([$3], [m4_fatal([Autoconf version $1 or higher is required], [63])])],
  [$2])])
