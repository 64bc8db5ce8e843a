// What is out of date in one file, as far as its text and the linter's findings show.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "upgrade/library_forms.hpp"

namespace acm4::upgrade {

// What the finders may ask about the project's other files.
struct Surroundings {
  // Whether the project has scanners for Lex, and none of them needs a library for `yywrap`.
  std::function<bool()> scanners_need_no_library;
};

// What may go with AC_HEADER_STDC and with AC_HEADER_TIME, whether they are called or required.
inline Allowance allowance_for_standard_headers() {
  return {.replaced = "AC_PROG_EGREP AC_PROG_GREP", .unused_names = "EGREP GREP"};
}
inline Allowance allowance_for_time_header() {
  return {.own_commands_of = "AC_HEADER_TIME", .unused_names = "TIME_WITH_SYS_TIME"};
}

// obsolete_calls.cpp: each call of an obsolete macro, and each obsolete form of a call.
std::vector<Candidate> find_obsolete_calls(const lint::Document& document,
                                           const LibraryForms& forms, const Surroundings& project);

// own_forms.cpp: the ways for a macro whose library's text is not what a person would write. They
// are tried before that text.
std::vector<Way> own_ways(const CallText& call, const LibraryForm& form);

// old_forms.cpp: a current macro with the arguments of old, or nothing.
std::optional<Candidate> old_form_of(const CallText& call, const Surroundings& project);

// findings.cpp: the calls that need quotes, and the test programs that lack a header.
std::vector<Candidate> candidates_among(const lint::Document& document,
                                        const std::vector<Diagnostic>& findings);

// releases.cpp: the first release of Autoconf that has each of its macros in `text`. It is empty if
// there is none of those.
std::string autoconf_needed_by(std::string_view text, const MacroScope& scope);

}  // namespace acm4::upgrade
