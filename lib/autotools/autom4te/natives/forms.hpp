// The functions behind the native forms. native_forms.cpp says which macro each stands for, and
// what it relies on.
#pragma once

#include <string_view>

#include "m4/fast/native_form.hpp"

namespace acm4::natives {

inline bool holds(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

// m4sugar puts some texts between long quotes that hold these pairs.
inline bool may_hold_long_quote(std::string_view text) {
  return text.find("<{") != std::string_view::npos || text.find("}>") != std::string_view::npos;
}

// control.cpp: choices, lists of arguments, and the frame around each macro of m4_defun.
bool if_value(NativeCall& call);
bool if_not_blank(NativeCall& call);
bool or_default(NativeCall& call);
bool provide_if(NativeCall& call);
bool cond(NativeCall& call);
bool shift_two(NativeCall& call);
bool shift_three(NativeCall& call);
bool defun_prologue(NativeCall& call);
bool defun_epilogue(NativeCall& call);

// definitions.cpp: reading a macro, and adding to one.
bool definition_of(NativeCall& call);
bool append(NativeCall& call);
bool append_unique(NativeCall& call);

// shell.cpp: M4sh's quoting, and its tests of words.
bool as_escape(NativeCall& call);
bool as_escape_usual(NativeCall& call);
bool as_quote(NativeCall& call);
bool as_literal_test(NativeCall& call);
bool as_literal_if(NativeCall& call);
bool as_identifier_if(NativeCall& call);

// text.cpp: expanding, splitting and wrapping text.
bool chomp(NativeCall& call);
bool expand(NativeCall& call);
bool map_words(NativeCall& call);
bool text_wrap_word(NativeCall& call);

}  // namespace acm4::natives
