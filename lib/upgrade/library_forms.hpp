// What the installed Autoconf, Automake and Libtool give in the place of an obsolete macro. Each
// defines such a macro as a warning and the text that replaces it, which is read with our engine.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "upgrade/call_text.hpp"

namespace acm4::upgrade {

struct LibraryForm {
  std::string text;     // It has `$1` and so on, and no comments.
  std::string alias{};  // The macro that it calls with its own arguments, if it does no more.
};

// It is nothing unless `definition` is that of an obsolete macro.
std::optional<LibraryForm> form_in(std::string_view name, std::string_view definition);

// The forms of the obsolete macros that a file names.
using LibraryForms = std::map<std::string, LibraryForm, std::less<>>;
LibraryForms forms_for(const lint::Document& document);

// Whether a person would write `text`: it is short, and has no private name and no work for m4.
bool is_fit_to_write(std::string_view text);
// `text` with the arguments of `call` in it, and with its own plain arguments quoted.
std::string filled_in(std::string_view text, const CallText& call);

}  // namespace acm4::upgrade
