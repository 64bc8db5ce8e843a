# Sets of characters, spelled out so that they serve in m4_translit, in a regular
# expression's brackets and in a shell pattern, whatever the locale.

# _m4_spell(FIRST, LAST): the bytes with these codes, for a range with no bracket.
m4_define([_m4_spell],
[m4_for([_m4_code], [$1], [$2], [], [m4_format([[%c]], _m4_code)])])

# m4_cr_all: every byte but NUL.  `$' stands where it starts no parameter, `-'
# where it forms no range, and the brackets are a balanced pair.
m4_define([m4_cr_all],
_m4_spell([1], [35])[*]_m4_spell([37], [41])[$+,]_m4_spell([46], [90])[[\]]dnl
_m4_spell([94], [255])[-])

# _m4_character_set(NAME, CHARACTERS): defines m4_cr_NAME, and its complement
# m4_cr_not_NAME.
m4_define([_m4_character_set],
[m4_define([m4_cr_$1], [$2])dnl
m4_define([m4_cr_not_$1], m4_translit(m4_dquote(_m4_defn([m4_cr_all])), [$2]))])

# m4_cr_letters, m4_cr_LETTERS, m4_cr_Letters: small letters, capitals, and both.
_m4_character_set([letters], _m4_spell([97], [122]))
_m4_character_set([LETTERS], _m4_spell([65], [90]))
_m4_character_set([Letters], _m4_defn([m4_cr_letters], [m4_cr_LETTERS]))

# m4_cr_digits, m4_cr_alnum: digits; letters and digits.
_m4_character_set([digits], [0123456789])
_m4_character_set([alnum], _m4_defn([m4_cr_Letters], [m4_cr_digits]))

# m4_cr_symbols1, m4_cr_symbols2: what a name may start with, and go on with.
_m4_character_set([symbols1], _m4_defn([m4_cr_Letters])[_])
_m4_character_set([symbols2], _m4_defn([m4_cr_symbols1], [m4_cr_digits]))

# m4_re_string, m4_re_word: regular expressions for a run of such characters, and for a name.
m4_define([m4_re_string], m4_dquote(_m4_defn([m4_cr_symbols2]))[*])
m4_define([m4_re_word], m4_dquote(_m4_defn([m4_cr_symbols1]))_m4_defn([m4_re_string]))

_m4_undefine([_m4_spell], [_m4_character_set])
