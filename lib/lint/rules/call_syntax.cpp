// Small slips in the form of a call: call-without-parentheses, space-after-argument and
// dnl-at-end-of-file.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

bool needs_arguments(const Check& check, std::string_view macro) {
  if (const Signature* listed = listed_signature(macro))
    return !listed->builtin &&
           !is_among(
               macro,
               "AC_INIT AC_INCLUDES_DEFAULT AC_C_BIGENDIAN AC_LANG_POP AS_EXIT AC_LANG_PROGRAM") &&
           (!macro.starts_with("m4_") || macro.starts_with("m4_include"));
  return check.document.macros.is_public(macro) &&
         !check.document.macros.signature(macro)->parameters.empty();
}

void check_call_without_parentheses(Check& check) {
  const std::string& open = check.document.dialect.quotes.open;
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    const Fragment& fragment = *site->fragment;
    if (!call.children.empty() || call.spaced || call.end > call.begin + call.name.size() ||
        !fragment.is_surely_shell() || open != "[")
      continue;
    if (check.document.throws_away(fragment)) continue;
    const std::size_t next = skip(check.text, call.end, is_blank);
    const bool is_quote =
        at(check.text, next) == '[' && !is_one_of(at(check.text, next + 1), "]\n");
    const bool is_listed = listed_signature(call.name) != nullptr;
    const bool is_other = is_listed && (at(check.text, next) == '"' ||
                                        (next == call.end && at(check.text, next) == '{'));
    const shell::Command* command = fragment.script->command_at(site->place);
    const bool starts_command = command != nullptr && command->words[0].begin == site->place;
    if (!((is_quote && (next == call.end || is_listed)) || is_other) || !starts_command ||
        !needs_arguments(check, call.name))
      continue;
    Finding& finding =
        check.warn(name_span(call),
                   "no parenthesis follows " + shown(call.name) +
                       ", so it gets no arguments, and the text sticks to its expansion",
                   "write " + std::string(call.name) + "([...])");
    finding.kind = kBreaksExpansion;
    const auto quote = std::ranges::lower_bound(
        fragment.quotes, next, {}, [](const Fragment::Piece& one) { return one.node->begin; });
    if (is_quote && quote != fragment.quotes.end() && quote->node->begin == next)
      offer_fix(finding, {{call.end, next, "("}, {quote->node->end, quote->node->end, ")"}});
  }
}

// The white space that ends an argument, outside its quotes.
Span trailing_space(const Check& check, const Node& argument) {
  if (argument.children.empty() || !argument.children.back().is(Node::Kind::kText) ||
      pieces_of(check.text, argument).empty())
    return {};
  const Node& last = argument.children.back();
  return {std::max(last.begin, skip_back(check.text, last.end, is_space)), last.end};
}

// Whether m4 compares argument `index` with another text, or looks it up as a name.
bool is_compared(const CallSite& site, std::size_t index) {
  const std::string_view macro = without_m4_prefix(site.call->name);
  if (site.arguments.size() < 2) return false;
  if (is_among(macro, "ifelse if case"))
    return site.call->children[index].role == Role::kValue && site.arguments.size() > 2;
  return index == 0 &&
         (is_among(macro, "ifdef ifndef ifval ifvaln ifset define pushdef") || macro == "AC_DEFUN");
}

void check_space_after_argument(Check& check) {
  for (const CallSite* site : check.sites()) {
    const std::vector<Node>& arguments = site->call->children;
    for (std::size_t i = 0; i < arguments.size() && site->call->closed && !site->call->spaced;
         ++i) {
      const Span space = is_compared(*site, i) ? trailing_space(check, arguments[i]) : Span{};
      if (space.begin == space.end) continue;
      // Two texts that end in the same white space still compare as they should.
      const std::size_t partner = site->call->name.ends_with("case") ? (i == 0 ? 1 : 0)
                                  : i % 3 == 0                       ? i + 1
                                                                     : i - 1;
      if (partner < arguments.size() && is_compared(*site, partner) &&
          trailing_space(check, arguments[partner]).in(check.text) == space.in(check.text))
        continue;
      Finding& finding = check.warn(space,
                                    "m4 keeps the white space after an argument, so " +
                                        std::string(site->call->name) + " gets it as part of " +
                                        shown(check.document.argument(*site, i)),
                                    "remove the white space before the comma");
      offer_fix(finding, {{space.begin, space.end, ""}});
    }
  }
}

void check_dnl_at_end_of_file(Check& check) {
  const auto& dnls = check.fragments()[0].dnls;
  if (dnls.empty() || dnls.back().node->end != check.text.size() || check.text.ends_with('\n'))
    return;
  const Span span{dnls.back().node->begin, check.text.size()};
  const bool stops_autoconf =
      check.document.language != Language::kPlain && check.document.language != Language::kSugar;
  Finding& finding = check.report(
      stops_autoconf ? Severity::kError : Severity::kWarning, span,
      std::string("the file ends before the newline that this dnl waits for, so m4 warns") +
          (stops_autoconf ? ", and Autoconf fails" : ""),
      "end the file with a newline");
  offer_fix(finding, {{span.end, span.end, "\n"}}, {Change::kNothing, "", true});
}

}  // namespace

const Rule rules::call_without_parentheses{.name = "call-without-parentheses",
                                           .group = "quoting",
                                           .check = check_call_without_parentheses};
const Rule rules::space_after_argument{
    .name = "space-after-argument", .group = "quoting", .check = check_space_after_argument};
const Rule rules::dnl_at_end_of_file{
    .name = "dnl-at-end-of-file", .group = "quoting", .check = check_dnl_at_end_of_file};

}  // namespace acm4::lint
