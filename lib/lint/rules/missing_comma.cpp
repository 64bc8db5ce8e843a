// Two quoted texts in one argument are usually two arguments, but some people quote each command or
// each line by itself. So this rule looks for a sign that the second text belongs elsewhere.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/rules/argument_kinds.hpp"

namespace acm4::lint {
namespace {

// A part of an argument: a quoted text, or a call that no quotes hold.
struct Part {
  const Node* node;
  Span span;  // It lies in the fragment's text.
};

std::vector<Part> parts_of(const Check& check, const Fragment& argument) {
  std::vector<Part> parts;
  for (const Node* piece : pieces_of(check.text, *argument.node)) {
    if (piece->is(Node::Kind::kQuote)) {
      const auto quote =
          std::ranges::lower_bound(argument.quotes, piece->begin, {},
                                   [](const Fragment::Piece& one) { return one.node->begin; });
      parts.push_back({piece, quote->span});
    } else if (piece->is(Node::Kind::kCall) && piece->name.ends_with("_HELP_STRING")) {
      const auto site = std::ranges::lower_bound(
          argument.calls, piece->begin, {}, [](const CallSite* one) { return one->call->begin; });
      parts.push_back({piece, {(*site)->place, (*site)->place + 1}});
    } else {
      return {};
    }
  }
  return parts;
}

std::string_view first_macro(const Fragment& argument, Span span) {
  const CallSite* site =
      argument.site_at(std::min(skip(argument.text, span.begin, is_space), span.end));
  return site != nullptr ? site->call->name : "";
}

// Whether two actions are opposites, and cannot both be meant to run.
bool contradict(const Fragment& argument, Span first, Span second) {
  const std::string_view one = trim(first.in(argument.text));
  const std::string_view other = trim(second.in(argument.text));
  const std::size_t prefix = assignment_prefix(other);
  if (prefix > 0 && find_name(one, other.substr(0, prefix - 1)) != kNowhere &&
      contains(one, other.substr(0, prefix)) &&
      find_name(other, other.substr(0, prefix - 1), prefix) == kNowhere)
    return true;
  const std::string_view macro = first_macro(argument, second);
  const std::string_view earlier = first_macro(argument, first);
  if (is_among(macro, "AC_MSG_ERROR AC_MSG_FAILURE")) return !earlier.starts_with("AC_MSG_");
  return is_among(macro, "AC_MSG_RESULT AC_MSG_WARN") &&
         is_among(earlier, "AC_MSG_RESULT AC_DEFINE");
}

enum class Verdict { kFine, kDoubtful, kMissing };

Verdict judge(const Fragment& argument, Span first, Span second) {
  const CallSite& site = *argument.site;
  const std::size_t count = site.arguments.size();
  const bool is_last = argument.index + 1 == count;
  const Parameter next = site.call->signature->parameter(argument.index + 1, is_last);
  const std::string_view one = trim(first.in(argument.text));
  const std::string_view other = trim(second.in(argument.text));
  const bool is_commands = look_of(argument, second) == Look::kCommands;
  if (one.empty() || one.ends_with('\\') || !site.call->signature->takes(count + 1))
    return Verdict::kFine;
  const bool is_condition = site.call->name == "AS_IF" && argument.index % 2 == 0 &&
                            one.starts_with("test ") && !is_one_of(one.back(), "&|");
  if (is_condition && is_commands && !other.starts_with("test ")) return Verdict::kMissing;
  if (is_shell(argument.role)) {
    if (!is_shell(next.role) && next.role != Role::kPattern) return Verdict::kFine;
    // Without a newline or a semicolon between them, the shell cannot take them as two commands.
    const bool runs_on = !contains(Span{first.end - 1, second.begin + 1}.in(argument.text), "\n") &&
                         !is_one_of(one.back(), ";&|") && is_commands &&
                         look_of(argument, first) == Look::kCommands &&
                         assignment_prefix(other) == 0;
    if (!other.empty() && (contradict(argument, first, second) || runs_on))
      return Verdict::kMissing;
    if (next.role == Role::kPattern && !is_commands && !other.empty()) return Verdict::kMissing;
    return is_last && is_commands && argument.index > 0 &&
                   site.call->signature->parameter(argument.index - 1, false).role != Role::kAction
               ? Verdict::kDoubtful
               : Verdict::kFine;
  }
  if (is_shell(next.role) && (is_commands || (other.empty() && argument.role != Role::kCode))) {
    // In C, `x=1;` is a statement.
    return argument.role == Role::kCode && other.ends_with(';') ? Verdict::kFine
                                                                : Verdict::kMissing;
  }
  if (other.empty()) return Verdict::kFine;
  if (next.purpose == Purpose::kCache)
    return contains(other, "_cv_") ? Verdict::kMissing : Verdict::kFine;
  const std::string_view macro = site.call->name;
  if (macro.ends_with("_HELP_STRING")) return count == 1 ? Verdict::kMissing : Verdict::kFine;
  if (macro.starts_with("AC_DEFINE") && argument.index == 1)
    return is_last && contains(other, " ") ? Verdict::kMissing : Verdict::kFine;
  // The first argument of these is one word.
  const bool is_one_word =
      argument.index == 0 &&
      (argument.role == Role::kWord || macro == "AC_INIT" || macro == "AC_DEFUN") &&
      argument.purpose() != Purpose::kSpaces && argument.purpose() != Purpose::kCommas;
  return is_one_word && (macro != "AC_INIT" || is_digit(other[0])) ? Verdict::kMissing
                                                                   : Verdict::kFine;
}

void check_missing_comma(Check& check) {
  for (const Fragment& argument : check.fragments()) {
    if (argument.site == nullptr || argument.quotes.empty()) continue;
    const std::string_view macro = argument.site->call->name;
    if ((!argument.sure && !macro.starts_with("AC_DEFINE")) || macro.starts_with("m4_") ||
        !check.document.macros.always_expands(macro) ||
        (listed_signature(macro) == nullptr && !is_shell(argument.role)))
      continue;
    const std::vector<Part> parts = parts_of(check, argument);
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const std::size_t end = parts[i - 1].node->end;
      // Quotes that touch only keep two words apart.
      if (end == parts[i].node->begin && parts[i].span.begin == parts[i].span.end) continue;
      const Verdict verdict = judge(argument, parts[i - 1].span, parts[i].span);
      if (verdict == Verdict::kFine || (verdict == Verdict::kDoubtful && parts.size() > 2))
        continue;
      if (end == parts[i].node->begin && !is_shell(argument.role) &&
          look_of(argument, parts[i].span) != Look::kCommands)
        continue;
      const bool is_sure = verdict == Verdict::kMissing;
      Finding& finding = check.report(
          is_sure ? Severity::kWarning : Severity::kNote, {end - 1, end},
          "no comma follows, so " + std::string(macro) + " takes " +
              shown(trim(check.document.source_of(*parts[i].node))) + " as part of this argument",
          is_sure ? "add the comma" : "if that is meant, put both in one pair of quotes");
      if (is_sure) finding.kind = kBreaksExpansion;
      if (macro != "AC_DEFUN")
        finding.misread = {argument.site->call->begin, argument.site->call->end};
      offer_fix(finding, {{end, end, ","}});
      break;
    }
  }
}

}  // namespace

const Rule rules::missing_comma{
    .name = "missing-comma", .group = "arguments", .check = check_missing_comma};

}  // namespace acm4::lint
