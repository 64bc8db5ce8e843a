// Names that m4 does not call when it should, or calls when it should not: uncallable-macro-name,
// word-is-a-macro and macro-named-like-word.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

bool is_definition(const CallSite& site) {
  return site.arguments.size() > 1 && is_body(site.arguments[1]->role);
}

// The words of a file that are followed by a parenthesis or stand alone on a line, and that have
// other characters in them than those of a name.
std::set<std::string_view> would_be_calls(std::string_view text) {
  std::set<std::string_view> words;
  const auto is_in_word = [](char c) { return continues_name(c) || is_one_of(c, "-.+:"); };
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = skip(text, begin, is_in_word);
    const std::string_view word = Span{begin, end}.in(text);
    if (!word.empty() && !is_name(word) && !is_one_of(at(text, begin - 1), "[`("))
      words.insert(trim_end(word, ".:"));
    if (!word.empty() && at(text, end) == '(') words.insert(word);
    begin = end + 1;
  }
  return words;
}

void check_uncallable_macro_name(Check& check) {
  std::optional<std::set<std::string_view>> calls;
  for (const CallSite* site : check.sites()) {
    if (!is_definition(*site)) continue;
    const std::string_view name = check.document.argument(*site, 0);
    if (is_name(name) || !is_literal(site->arguments[0]->text) || name.empty()) continue;
    if (!calls)
      calls = contains(check.text, "changeword") ? std::set<std::string_view>()
                                                 : would_be_calls(check.text);
    // Such a name is fine for a table that is read with `defn` or `indir`, but not for aclocal.
    const bool is_public =
        site->call->name.starts_with("AC_DEFUN") && contains(name, "-") && !contains(name, "(");
    if (!calls->contains(name) && !is_public) continue;
    check
        .warn(check.document.span_of(name),
              "m4 never takes " + shown(name) +
                  " for one name, so a call of it is copied out as text",
              "use only letters, digits and '_', with no digit first")
        .kind = kBreaksExpansion;
  }
}

// Whether the macro's text needs an argument, and does not ask whether it has one.
bool needs_arguments(std::string_view body) {
  return contains(body, "$1") && !contains(body, "$#") && !contains(body, "ifelse") &&
         !contains(body, "m4_if") && !contains(body, "m4_default");
}

void report_word(Check& check, std::string_view word) {
  const Span span = check.document.span_of(word);
  Finding& finding =
      check.warn(span, shown(word) + " is a macro too, so m4 expands it here, with no arguments",
                 "if the word is meant, quote it: " + check.document.quoted(word));
  offer_fix(finding, {{span.begin, span.end, check.document.quoted(word)}});
}

// These builtins act even without parentheses.
void check_builtins_in_sentences(Check& check) {
  constexpr std::string_view kBareBuiltins =
      "divert undivert divnum sysval changequote changecom dumpdef traceon traceoff";
  for (const Node& node : check.document.tree.root.children) {
    if (!node.is(Node::Kind::kText)) continue;
    for_each_name(check.document.source_of(node), [&](std::string_view word) {
      const Span span = check.document.span_of(word);
      const bool is_in_sentence =
          is_letter(at(check.text, span.begin - 2)) && at(check.text, span.begin - 1) == ' ' &&
          at(check.text, span.end) == ' ' && is_letter(at(check.text, span.end + 1));
      if (is_in_sentence && is_among(word, kBareBuiltins)) report_word(check, word);
    });
  }
}

void check_word_is_a_macro(Check& check) {
  if (check.document.language == Language::kPlain) check_builtins_in_sentences(check);
  // Each plain word with the end of its definition.
  std::map<std::string_view, std::size_t> defined;
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    // In a definition that another macro makes, a `$1` belongs to that macro.
    if (is_definition(*site) && site->fragment->definition == nullptr) {
      const std::string_view name = check.document.argument(*site, 0);
      const bool is_expanded_at_once =
          std::ranges::count(site->arguments[1]->calls, false, &CallSite::quoted) > 0;
      if (std::ranges::all_of(name, is_letter) && !is_expanded_at_once &&
          needs_arguments(check.document.argument(*site, 1)))
        defined.emplace(name, call.end);
    }
    const Role role = site->fragment->role;
    if (!call.children.empty() || call.spaced || role == Role::kName || role == Role::kValue ||
        at(check.text, call.end) == '(')
      continue;
    const auto found = defined.find(call.name);
    // A name that is all of an argument is being passed on, to be called later.
    const bool is_passed =
        site->fragment->site != nullptr && trim(site->fragment->text).size() == 1;
    // call-without-parentheses has the better message for `NAME[argument]`.
    const bool has_lost_parentheses =
        at(check.text, call.end) == '[' && at(check.text, call.end + 1) != ']' &&
        check.document.macros.is_public(call.name) &&
        !check.document.macros.signature(call.name)->parameters.empty();
    if (found != defined.end() && found->second <= call.begin && !is_passed &&
        !has_lost_parentheses)
      report_word(check, call.name);
  }
}

// Whether the library asks for a macro by this name, and so means to call it.
bool is_hook(const LoadedLibrary& library, std::string_view name) {
  return std::ranges::any_of(split("m4_ifdef m4_ifndef m4_ifset AC_PROVIDE_IFELSE AC_REQUIRE"),
                             [&](auto asker) {
                               return contains(library.frozen_state(),
                                               std::string(asker) + "([" + std::string(name) + "]");
                             });
}

void ask_macro_named_like_word(Inquiry& inquiry) {
  const LoadedLibrary& library = *inquiry.macros.library();
  std::unordered_set<std::string_view> seen;
  for (const Expansion::Call& call : inquiry.expansion.calls()) {
    // The word is in the library's own text if no one else has written it, and the library knows
    // it.
    if (call.spot != kNoSpot || call.name.empty() ||
        !library.defines(inquiry.expansion.call(call.parent).name) ||
        !seen.insert(call.name).second || library.defines(call.name))
      continue;
    const MacroDefinition* definition = inquiry.macros.definition(call.name);
    if (definition == nullptr || definition->is_variable() ||
        !inquiry.expansion.setup().is_users(*definition->file) ||
        find_name(library.frozen_state(), call.name) == kNowhere || is_hook(library, call.name))
      continue;
    Finding& finding = inquiry.warn(
        FileSpan{definition->file, span_within(definition->file->text, definition->name)},
        shown(call.name) +
            " is also a word in Autoconf's own shell text, which this macro now "
            "rewrites; do not run the script",
        "give the macro a name with a prefix, such as MY_" + std::string(call.name));
    finding.kind = kBreaksExpansion;
    finding.misread = {0, definition->file->text.size()};
    inquiry.add_note(finding, inquiry.expansion.source_of_call(call.parent),
                     "it is first replaced in the text of this macro");
  }
}

}  // namespace

const Rule rules::uncallable_macro_name{
    .name = "uncallable-macro-name", .group = "quoting", .check = check_uncallable_macro_name};
const Rule rules::word_is_a_macro{
    .name = "word-is-a-macro", .group = "quoting", .check = check_word_is_a_macro};
const Rule rules::macro_named_like_word{
    .name = "macro-named-like-word", .group = "quoting", .ask = ask_macro_named_like_word};

}  // namespace acm4::lint
