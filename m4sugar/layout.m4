# Text that must line up in the output.

# m4_qlen(TEXT): how long TEXT will be once its quadrigraphs are replaced.
m4_define([m4_qlen],
[m4_if(m4_index([$1], [@]), [-1], [m4_len([$1])],
  [m4_len(m4_bpatsubst([[$1]], [\(@\)\(<:\|:>\|S|\|%:\|{:\|:}\)@\|@&t@], [\1]))])])

# m4_text_box(TEXT, [FRAME = -]): the expansion of TEXT, in a box of comments.
m4_define([m4_text_box], [_m4_box([$1], m4_translit(
  m4_format([[[%*s]]], m4_qlen(m4_expand([$1])), []), [ ], m4_default_quoted([$2], [-])))])
m4_define([_m4_box], [[## $2 ##
## ]$1[ ##
## $2 ##]])

# m4_text_wrap(TEXT, [PREFIX], [FIRST-PREFIX = PREFIX], [WIDTH = 79]): the words
# of TEXT, filled into lines.  Nothing is expanded.
m4_define([m4_text_wrap],
[_m4_fill(m4_escape([$1]), [$2], m4_default_quoted([$3], [$2]),
  m4_default_quoted([$4], [79]), m4_qlen([$2]), m4_qlen(m4_default_quoted([$3], [$2])))])

# _m4_fill(TEXT, PREFIX, FIRST-PREFIX, WIDTH, INDENT, FIRST-INDENT)
m4_define([_m4_fill],
[[$3]m4_if(m4_eval([$6 > $5]), [1], [[
$2]], [m4_format([[%*s]], m4_eval([$5 - $6]), [])])dnl
m4_pushdef([_m4_column], [$5])m4_pushdef([_m4_gap])dnl
m4_map_args_w([$1], [_m4_place_word([$2], [$4], [$5],], [)])dnl
_m4_popdef([_m4_column], [_m4_gap])])

# _m4_place_word(PREFIX, WIDTH, INDENT, WORD): _m4_column is how full the line is,
# and _m4_gap is a space after the first word.
m4_define([_m4_place_word],
[m4_define([_m4_column], m4_eval(_m4_column + m4_qlen(_m4_defn([_m4_gap])[$4])))dnl
m4_if(m4_eval(_m4_column[ < ($2)]), [1], [_m4_gap],
  [m4_define([_m4_column], m4_eval([$3 + ]m4_qlen([$4])))[
$1]])[$4]m4_define([_m4_gap], [ ])])

# m4_copyright_condense(NOTICE): NOTICE with only the last year after each `(C)',
# filled into lines.
m4_define([m4_copyright_condense],
[m4_text_wrap(_m4_condense_claims(m4_unquote(m4_split(m4_flatten([$1]), [(C)]))))])

# _m4_condense_claims(LEAD, CLAIM...): one string.  Each CLAIM is what followed a `(C)'.
m4_define([_m4_condense_claims],
[[$1]m4_map_args_sep([_m4_keep_last_year(], [)], []m4_if([$#], [1], [], [, m4_shift($@)]))])
m4_define([_m4_keep_last_year],
[[(C)]m4_bpatsubst([[$1]], [\`\(.\)[ ,0-9-]*\([1-9][0-9][0-9][0-9]\)], [\1 \2])])
