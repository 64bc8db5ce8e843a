// Names that m4 does not call when it should, or calls when it should not: uncallable-macro-name,
// word-is-a-macro and macro-named-like-word.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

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
  Diagnostic& finding =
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
    if (found != defined.end() && found->second <= call.begin && !is_passed)
      report_word(check, call.name);
  }
}

// Whether the text of the call on this line, or of the project's macros in it, has the word.
bool is_written_on(Check& check, int line, std::string_view word) {
  for (const Step& step : check.model().steps_on(line)) {
    if (step.is_call() && (step.macro() == word ||
                           (check.model().is_foreign(step.macro()) &&
                            find_name(check.model().body_of(step.macro()), word) != kNowhere)))
      return true;
  }
  return false;
}

void check_macro_named_like_word(Check& check) {
  if (check.expansion() == nullptr || check.document.macros.library() == nullptr) return;
  std::map<std::string_view, bool> is_in_library;
  std::set<std::string_view> reported;
  for (const TraceEvent& event : check.expansion()->events()) {
    if (event.kind != TraceEvent::Kind::kPlainWord || reported.contains(event.name)) continue;
    const Step* caller = check.model().call_on(event.line);
    if (caller == nullptr || is_written_on(check, event.line, event.name)) continue;
    const auto [known, is_new] = is_in_library.try_emplace(event.name);
    if (is_new)
      known->second =
          find_name(check.document.macros.library()->frozen_state(), event.name) != kNowhere;
    const MacroDefinition* definition = check.document.macros.definition(event.name);
    if (!known->second || definition == nullptr) continue;
    reported.insert(event.name);
    const auto begin =
        static_cast<std::size_t>(definition->name.data() - definition->file->text.data());
    Diagnostic& finding = check.report_in(
        *definition->file, Severity::kWarning, {begin, begin + definition->name.size()},
        shown(event.name) +
            " is also a word in Autoconf's own shell text, which this macro now rewrites; do not "
            "run the script",
        "give the macro a name with a prefix, such as MY_" + event.name);
    finding.kind = kBreaksExpansion;
    finding.notes.push_back(
        {check.location_of(caller->source()), "it is first replaced in the text of this macro"});
  }
}

}  // namespace

const Rule rules::uncallable_macro_name{
    .name = "uncallable-macro-name", .group = "quoting", .check = check_uncallable_macro_name};
const Rule rules::word_is_a_macro{
    .name = "word-is-a-macro", .group = "quoting", .check = check_word_is_a_macro};
const Rule rules::macro_named_like_word{.name = "macro-named-like-word",
                                        .group = "quoting",
                                        .check = check_macro_named_like_word,
                                        .stage = Rule::Stage::kScript};

}  // namespace acm4::lint
