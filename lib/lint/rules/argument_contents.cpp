// Arguments that hold another kind of text than the macro takes: action-as-value,
// argument-in-wrong-call, list-wrong-separator, shell-quotes-as-m4-quotes and cache-id-without-cv.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/rules/argument_kinds.hpp"

namespace acm4::lint {
namespace {

// Visits each argument that is not blank, with its place in the file.
template <typename Visit>
void for_each_argument(Check& check, Visit visit) {
  for (const Fragment& argument : check.fragments()) {
    if (argument.site == nullptr || !argument.site->call->closed || trim(argument.text).empty())
      continue;
    visit(argument,
          check.document.span_of(check.document.argument(*argument.site, argument.index)));
  }
}

std::string macro_of(const Fragment& argument) { return std::string(argument.site->call->name); }

void check_action_as_value(Check& check) {
  for_each_argument(check, [&](const Fragment& argument, Span source) {
    const bool is_search = listed_signature(macro_of(argument)) != nullptr &&
                           argument.site->arguments[0]->purpose() == Purpose::kVariable &&
                           is_system_check(macro_of(argument));
    if (!is_search || argument.index < 2 || argument.role != Role::kWord ||
        look_of(argument) != Look::kCommands)
      return;
    check.warn(
        source,
        macro_of(argument) + " takes a value here, not commands, so these never run as written",
        "test the variable " + shown(trim(argument.site->arguments[0]->text)) + " after the call");
  });
}

// What the macro takes, if the argument is plainly something else. Otherwise it is empty.
std::string_view expected_instead(const Fragment& argument) {
  const Look look = look_of(argument);
  const Purpose purpose = argument.purpose();
  if (argument.role == Role::kCode && look == Look::kLinkerFlags && !argument.text.starts_with('$'))
    return "C";
  if (look == Look::kIncludes && is_shell(argument.role) && !is_body(argument.role) &&
      listed_signature(macro_of(argument)) != nullptr && argument.script->commands.empty())
    return "commands";
  if (look == Look::kIncludes && argument.role == Role::kWord) return "a value";
  if (look != Look::kCommands) return {};
  if (argument.role == Role::kNumber) return "a number";
  if (purpose == Purpose::kIncludes && !contains(argument.text, ";\n") &&
      !trim(argument.text).ends_with(';'))
    return "C";
  if (purpose == Purpose::kStatements &&
      argument.site_at(skip(argument.text, 0, is_space)) != nullptr)
    return "C";
  return is_among(macro_of(argument), "AC_CHECK_LIB AC_SEARCH_LIBS") && argument.role == Role::kWord
             ? "libraries"
             : "";
}

void check_argument_in_wrong_call(Check& check) {
  for_each_argument(check, [&](const Fragment& argument, Span source) {
    const std::string_view expected = expected_instead(argument);
    if (expected.empty()) return;
    const CallSite* outer = argument.site->fragment->site;
    const bool has_outer = outer != nullptr && !is_body(argument.site->fragment->role);
    check.warn(source,
               macro_of(argument) + " takes " + std::string(expected) + " as its argument " +
                   std::to_string(argument.index + 1) + ", not " +
                   shown(trim(source.in(check.text))),
               has_outer ? "if it is meant for " + std::string(outer->call->name) +
                               ", close the inner call before it"
                         : "count the commas");
  });
}

// Whether an item of a list with commas is several names. A type may have several words.
bool has_several_names(std::string_view macro, std::string_view item) {
  if (!is_literal(item) || contains(item, "(")) return false;
  const auto words = split(item, " \t\n\\");
  if (macro.starts_with("AC_CHECK_DECLS")) return words.size() > 1;
  const auto is_whole = [&macro](std::string_view word) {
    return macro == "AC_CHECK_MEMBERS"
               ? contains(word, ".")
               : !is_among(word,
                           "struct union enum unsigned signed long short int char double float "
                           "const volatile _Complex complex __int128 __int64 *");
  };
  return std::ranges::count_if(words, is_whole) > 1;
}

void check_list_wrong_separator(Check& check) {
  for_each_argument(check, [&](const Fragment& argument, Span source) {
    const std::string macro = macro_of(argument);
    const std::string_view text = trim(argument.text);
    if (listed_signature(macro) == nullptr || !argument.comments.empty()) return;
    if (argument.purpose() == Purpose::kSpaces && is_system_check(macro) && contains(text, ",") &&
        !runs_a_command(text)) {
      check.warn(source, macro + " takes a list with spaces, so a comma becomes part of a name",
                 "remove the commas");
    } else if (argument.purpose() == Purpose::kCommas && !contains(text, "(") &&
               std::ranges::any_of(split(text, ","),
                                   [&](auto item) { return has_several_names(macro, item); })) {
      check.warn(source, macro + " takes a list with commas, so these names are checked as one",
                 "put commas between them, inside the quotes");
    } else if (argument.index == 0 &&
               is_among(macro, "AC_CHECK_HEADER AC_CHECK_FUNC AC_CHECK_DECL") && is_literal(text) &&
               !contains(text, "(") && split(text, " \t\n,").size() > 1) {
      check.warn(source, macro + " takes one name, not a list", "use " + macro + "S");
    }
  });
}

void check_shell_quotes_as_m4_quotes(Check& check) {
  for_each_argument(check, [&](const Fragment& argument, Span source) {
    const std::string_view text = trim(argument.text);
    if (argument.purpose() != Purpose::kQuoted || !text.starts_with('"') ||
        text.find('"', 1) + 1 != text.size() || runs_a_command(text))
      return;
    if (text.find_first_of(" \t;()|&<>") == kNowhere) return;
    Finding& finding = check.warn(source,
                                  macro_of(argument) +
                                      " puts this between double quotes itself, so the two "
                                      "pairs cancel, and the shell splits the text",
                                  "use m4's quotes in place of the shell's");
    const bool is_quoted = !argument.quotes.empty();
    if (source.in(check.text) == text)
      offer_fix(finding, {{source.begin, source.begin + 1, is_quoted ? "" : "["},
                          {source.end - 1, source.end, is_quoted ? "" : "]"}});
  });
}

void check_cache_id_without_cv(Check& check) {
  for_each_argument(check, [&](const Fragment& argument, Span source) {
    const std::string_view name = trim(argument.text);
    // Gnulib and others keep the real name in a macro that is defined just for the check.
    if (argument.purpose() != Purpose::kCache || !is_name(name) || contains(name, "_cv_") ||
        check.document.macros.is_defined(name))
      return;
    check.warn(
        source,
        shown(name) + " has no '_cv_' in it, so the result is never cached, and Autoconf warns",
        "name it like PACKAGE_cv_THING");
  });
}

}  // namespace

const Rule rules::action_as_value{.name = "action-as-value",
                                  .group = "arguments",
                                  .check = check_action_as_value,
                                  .stage = Rule::Stage::kMeaning};
const Rule rules::argument_in_wrong_call{.name = "argument-in-wrong-call",
                                         .group = "arguments",
                                         .check = check_argument_in_wrong_call,
                                         .stage = Rule::Stage::kMeaning};
const Rule rules::list_wrong_separator{.name = "list-wrong-separator",
                                       .group = "arguments",
                                       .check = check_list_wrong_separator,
                                       .stage = Rule::Stage::kMeaning};
const Rule rules::shell_quotes_as_m4_quotes{.name = "shell-quotes-as-m4-quotes",
                                            .group = "arguments",
                                            .check = check_shell_quotes_as_m4_quotes,
                                            .stage = Rule::Stage::kMeaning};
const Rule rules::cache_id_without_cv{.name = "cache-id-without-cv",
                                      .group = "arguments",
                                      .check = check_cache_id_without_cv,
                                      .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
