// When a version of Autoconf changes a definition that a form relies on, the test
// autoconf.native_forms fails and prints the new fingerprint. Add it to the form's row once you
// have checked that the form still gives what the new definition does.
#include "autotools/autom4te/native_forms.hpp"

#include "autotools/autom4te/natives/forms.hpp"

namespace acm4::natives {
namespace {

#define ACM4_ESCAPE_MACROS "_AS_ESCAPE_ m4_if m4_index m4_translit m4_bpatsubst "
#define ACM4_COND_MACROS \
  "m4_unquote m4_pushdef _m4_for m4_if m4_eval _m4_cond_ _m4_cond__ m4_decr m4_incr m4_dquote "
#define ACM4_CHOMP_MACROS "m4_format m4_index m4_translit "
#define ACM4_EXPAND_MACROS                                                                        \
  "_m4_expand _m4_expand_ m4_pushdef _m4_defn _m4_popdef _m4_divert_unsafe m4_if m4_changequote " \
  "m4_chomp " ACM4_CHOMP_MACROS
#define ACM4_LITERAL_MACROS \
  "_AS_LITERAL_IF _AS_LITERAL_IF_ _AS_LITERAL_IF_YES m4_expand " ACM4_EXPAND_MACROS

constexpr bool kKeepsSpots = true;

constexpr NativeForm kForms[] = {
    {"_AS_ESCAPE", ACM4_ESCAPE_MACROS, "", {0xD227DFBF5AAB3056}, as_escape, kKeepsSpots},
    {"_AS_QUOTE",
     "_AS_QUOTE_MODERN _AS_ESCAPE m4_cond _m4_cond m4_define _m4_defn _m4_popdef dnl "  //
     ACM4_ESCAPE_MACROS ACM4_COND_MACROS,
     "_m4_c ",
     {0x30E591D2BA341E85},
     as_quote,
     kKeepsSpots},
    {"_AS_LITERAL_IF",
     "_AS_LITERAL_IF_ m4_if m4_index m4_translit ",
     "_AS_LITERAL_IF_YES ",
     {0x0AA1B0AEB86420BE},
     as_literal_test,
     kKeepsSpots},
    {"m4_chomp", ACM4_CHOMP_MACROS, "", {0x8EEDEF4627B147D8}, chomp},
    {"m4_expand",
     ACM4_EXPAND_MACROS,
     "m4_divert m4_divert_push ",
     {0xB0137C44BEDD5E5B /* up to 2.71 */, 0x603C6C9C9E2D4FA4 /* from 2.72 */},
     expand},
    {"_m4_text_wrap_word",
     "m4_define m4_eval m4_qlen _m4_qlen m4_ifdef _m4_defn m4_if m4_index m4_len ",
     "m4_Cursor m4_Indent m4_Separator ",
     {0x6218B4118296CDF1},
     text_wrap_word,
     kKeepsSpots},
    {"_m4_cond", ACM4_COND_MACROS, "_m4_c ", {0xD0B71C23640D39DC}, cond},
    {"AS_LITERAL_IF",
     ACM4_LITERAL_MACROS,
     "m4_divert m4_divert_push ",
     {0xB1E3D58F9BCF618D, 0xF7CFFD361696FC4A},
     as_literal_if,
     kKeepsSpots},
    {"AS_LITERAL_WORD_IF",
     ACM4_LITERAL_MACROS,
     "m4_divert m4_divert_push ",
     {0x224DDFBCE38BEDA0, 0x0BA16FE5B1B740FF},
     as_literal_if,
     kKeepsSpots},
    {"AS_IDENTIFIER_IF",
     "_AS_IDENTIFIER_IF m4_index m4_len m4_translit m4_format m4_cond _m4_cond m4_define _m4_defn "
     "_m4_popdef " ACM4_COND_MACROS,
     "_m4_c ",
     {0xCB99C13846F91234},
     as_identifier_if,
     kKeepsSpots},
    {"m4_map_args_w",
     "_m4_map_args_w _m4_split m4_flatten m4_if m4_index m4_translit m4_bpatsubst m4_changequote "
     "m4_len m4_substr m4_eval ",
     "",
     {0xFE3F24BEC56E126D},
     map_words},
    {"AS_ESCAPE",
     "_AS_ESCAPE " ACM4_ESCAPE_MACROS,
     "",
     {0xBFB7C5EFB4BB3726},
     as_escape_usual,
     kKeepsSpots},
    {"m4_defn", "m4_if m4_ifdef _m4_defn ", "", {0xF2F3A54DE601D903}, definition_of},
    {"m4_append", "m4_define m4_ifdef _m4_defn ", "", {0xE2727CC4761E76C7}, append},
    {"_m4_append_uniq",
     "m4_append m4_define m4_ifdef _m4_defn m4_if m4_index ",
     "",
     {0xD4FDB93F504D79A7},
     append_unique},
    {"m4_ifval", "m4_if ", "", {0x53DC69CEA30C9DB1}, if_value, kKeepsSpots},
    {"m4_ifnblank", "m4_if m4_translit ", "", {0x9C1C42FC7FB07845}, if_not_blank, kKeepsSpots},
    {"m4_default", "m4_if ", "", {0x4DAE3EB0A22DC957}, or_default, kKeepsSpots},
    {"m4_provide_if", "m4_ifdef ", "", {0xF14B08E89CDC5F15}, provide_if, kKeepsSpots},
    {"m4_shift2", "m4_shift ", "", {0x275E48C13082AF33}, shift_two},
    {"m4_shift3", "m4_shift ", "", {0xF5AB2D9F7F3D0430}, shift_three},
    {"_m4_defun_pro",
     "m4_ifdef m4_expansion_stack_push m4_pushdef ",
     "_m4_expansion_stack ",
     {0xA6B8BCA139244F63},
     defun_prologue,
     kKeepsSpots},
    {"_m4_defun_epi",
     "_m4_popdef m4_ifdef m4_provide ",
     "_m4_expansion_stack ",
     {0x0E69BEB4C811B9F1},
     defun_epilogue,
     kKeepsSpots},
};

}  // namespace
}  // namespace acm4::natives

acm4::NativeLibrary acm4::autoconf_native_library() {
  return {syntax_key('[', ']', '#'), natives::kForms};
}
