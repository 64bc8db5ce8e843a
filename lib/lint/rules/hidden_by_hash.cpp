#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/rules/unbalanced.hpp"

namespace acm4::lint {
namespace {

// Whether the writer meant no comment: the shell sees none, or it is in the middle of a message.
bool is_accidental(const Fragment& fragment, std::size_t place) {
  if (fragment.role == Role::kMessage || fragment.role == Role::kWord) {
    return !trim(line_before(fragment.text, place)).empty();
  }
  if (!fragment.is_surely_shell() || at(fragment.text, place - 1) == kCallMark) return false;
  const auto zone = fragment.script->zones[place];
  if (zone == shell::Script::Zone::kComment) return false;
  // A string or here-document may hold a program, with comments of its own.
  const bool spaced =
      is_space(at(fragment.text, place - 1)) && !is_letter(at(fragment.text, place + 1));
  return zone == shell::Script::Zone::kCode || !spaced ||
         !trim(line_before(fragment.text, place)).empty();
}

std::string_view hidden_macro(const Check& check, std::string_view comment) {
  for (std::size_t i = 0; i < comment.size(); ++i) {
    if (!starts_name(comment[i])) continue;
    const std::string_view name = name_at(comment, i);
    i += name.size();
    if (name == "dnl" || check.document.macros.always_expands(name)) return name;
  }
  return {};
}

// Brackets that were doubled for m4 to take one pair off.
bool has_doubled_brackets(std::string_view comment) {
  const std::size_t open = comment.find("[[");
  return open != kNowhere && at(comment, open + 2) != ':' && comment.find("]]", open) != kNowhere;
}

void check_hidden_by_hash(Check& check) {
  report_imbalances(check, {Imbalance::Kind::kHiddenByHash});
  for (const Fragment& fragment : check.fragments()) {
    for (const auto& [node, span] : fragment.comments) {
      const std::string_view comment = check.document.source_of(*node);
      if (comment[0] != '#' || !is_accidental(fragment, span.begin)) continue;
      const std::string_view macro = hidden_macro(check, comment.substr(0, comment.find(" # ")));
      if (macro.empty() && !has_doubled_brackets(comment)) continue;
      // A macro that names itself means the name.
      if (fragment.definition != nullptr &&
          macro == check.document.argument(*fragment.definition, 0))
        continue;
      Finding& finding =
          check.warn({node->begin, node->begin + 1},
                     "this '#' starts an m4 comment, so " +
                         (macro.empty() ? "the doubled brackets after it both stay"
                                        : shown(macro) + " after it is not expanded"),
                     "write @%:@ for the '#'");
      finding.kind = kBreaksExpansion;
    }
  }
}

}  // namespace

const Rule rules::hidden_by_hash{
    .name = "hidden-by-hash", .group = "quoting", .check = check_hidden_by_hash};

}  // namespace acm4::lint
