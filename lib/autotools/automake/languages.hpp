// The languages whose sources a Makefile can compile.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace acm4::automake {

struct Language {
  std::string_view name;      // A label in silent rules, such as CXX.
  std::string_view title;     // Its name in messages.
  std::string_view suffixes;  // Those of its sources.
  std::string_view compiler;  // The variable that configure has to set.
  std::string_view command_variable;
  std::string_view flags;  // The variables of flags in its command, in their order.
  std::string_view libtool_tag{};
  std::string_view dependency_style{};  // The start of the names for its dependency tracking.
  std::string_view linker{};            // The name of the language whose linker its objects need.
  std::string_view link_flags{};        // This is empty if it has no linker of its own.
  std::string_view fragment = "depend2";

  // Whether it gives a source in another language, as Yacc does.
  bool is_generator() const { return fragment != "depend2"; }
};

// The languages are in the order in which a mixed program prefers their linkers.
std::span<const Language> languages();
const Language& language_named(std::string_view name);
// The suffix of what Yacc or Lex makes of a source, such as `.cc` for `.yy`.
std::string generated_suffix(std::string_view suffix);
// Gives null for a suffix that belongs to no language.
const Language* language_of(std::string_view suffix);

}  // namespace acm4::automake
