#include <algorithm>
#include <span>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/rules/argument_kinds.hpp"

namespace acm4::lint {
namespace {

bool is_prose(Role role) { return role == Role::kMessage || role == Role::kHelp; }

// Whether the comma before argument `index` has bare text on both sides.
bool is_in_bare_text(const Check& check, const Node& call, std::size_t index) {
  const auto left = pieces_of(check.text, call.children[index - 1]);
  const auto right = pieces_of(check.text, call.children[index]);
  return !left.empty() && !right.empty() && !left.back()->is(Node::Kind::kQuote) &&
         right.front()->is(Node::Kind::kText);
}

// Whether that comma was surely meant as text.
bool splits_text(const Check& check, const CallSite& site, std::size_t index) {
  const Fragment& left = *site.arguments[index - 1];
  const Fragment& right = *site.arguments[index];
  const std::string_view rest = trim(right.text);
  if (right.role == Role::kNumber && is_prose(left.role)) {
    return rest.size() > 1 && rest.find_first_of("$`\x01\x02") != 0 &&
           std::ranges::any_of(rest, is_letter);
  }
  if (!is_in_bare_text(check, *site.call, index)) return false;
  const auto odd = [](const Fragment& one) { return std::ranges::count(one.text, '"') % 2 == 1; };
  return left.role != Role::kValue && left.role != Role::kText &&
         ((odd(left) && odd(right)) || left.text.ends_with("-Wl"));
}

// The first argument that should not be one, or 0.
std::size_t first_split(const Check& check, const CallSite& site) {
  const Node& call = *site.call;
  std::size_t count = call.children.size();
  while (count > 0 && trim(site.arguments[count - 1]->text).empty()) --count;
  for (std::size_t i = 1; i < count; ++i) {
    if (splits_text(check, site, i)) return i;
  }
  if (call.signature->takes(count)) return 0;
  // Prose has a space after its commas, and goes on in lower case or with more words.
  for (std::size_t i = 1; i < count; ++i) {
    if (is_prose(call.children[i - 1].role) && is_in_bare_text(check, call, i) &&
        !contains(site.arguments[i]->text, "=") &&
        contains(trim(site.arguments[i - 1]->text), " ")) {
      return i;
    }
  }
  const std::size_t taken = std::max<std::size_t>(call.signature->parameters.size(), 1);
  const bool inferred = listed_signature(call.name) == nullptr;
  return inferred && !is_in_bare_text(check, call, taken) ? 0 : taken;
}

// A message that is all the bare text of its call can be quoted as a whole.
std::vector<Edit> fix_for(const Check& check, const CallSite& site) {
  const auto is_plain = [](const Fragment* one) {
    return one->quotes.empty() && one->calls.empty() && one->comments.empty() && one->dnls.empty();
  };
  const std::string_view last = trim(site.arguments.back()->text);
  if (!site.call->name.starts_with("AC_MSG_") || !std::ranges::all_of(site.arguments, is_plain) ||
      !std::ranges::any_of(last, is_letter) || check.document.tree.last_quotes_from != 0) {
    return {};
  }
  const std::size_t begin = skip(check.text, site.call->inner_begin, is_space);
  return {{begin, begin, "["}, {site.call->inner_end, site.call->inner_end, "]"}};
}

// Whether the arguments from `index` on are only spare: values, or an action for a cross build that
// the macro has no use for. Lost commands, and the rest of a text, are another matter.
bool are_spare(const Check& check, const CallSite& site, std::size_t index) {
  const std::string_view macro = site.call->name;
  const Fragment& last_taken = *site.arguments[index - 1];
  if (is_among(macro, "AC_TRY_COMPILE AC_TRY_LINK AC_COMPILE_IFELSE AC_LINK_IFELSE AC_REVISION"))
    return index + 1 == site.arguments.size();
  if (is_prose(last_taken.role) || last_taken.role == Role::kCode || macro == "AC_INIT")
    return false;
  const bool is_quoted = !is_in_bare_text(check, *site.call, index);
  return std::ranges::all_of(std::span(site.arguments).subspan(index), [&](const Fragment* lost) {
    const std::string_view text = trim(lost->text);
    if (is_quoted) return look_of(*lost) != Look::kCommands;
    return text.empty() || text == std::string_view(&kParameterMark, 1) ||
           !sole_variable(text).empty() || is_among(text, "yes no") ||
           (is_name(text) && std::ranges::none_of(text, is_lower) &&
            listed_signature(macro) == nullptr);
  });
}

void check_unquoted_comma(Check& check) {
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    if (call.children.size() < 2 || !call.closed) continue;
    const std::size_t index = first_split(check, *site);
    if (index == 0) continue;
    const std::size_t comma = call.children[index].begin - 1;
    const std::size_t taken = call.signature->parameters.size();
    std::size_t next = index;
    while (next + 1 < call.children.size() && check.document.argument(*site, next).empty()) ++next;
    const std::string rest = shown(check.document.argument(*site, next));
    const std::string outcome =
        index >= taken && !call.signature->takes(index + 1)
            ? std::string(call.name) + " takes only " + std::to_string(taken) + ", so " + rest +
                  " is lost"
            : std::string(call.name) + " takes " + rest + " for something else";
    // The end of a line of progress, or of a comment in the header, is missed by no build.
    const bool is_remark =
        is_among(call.name, "AC_MSG_CHECKING AC_MSG_RESULT AC_DEFINE AC_DEFINE_UNQUOTED") &&
        is_in_bare_text(check, call, index);
    const bool is_harmless = index >= taken && (is_remark || are_spare(check, *site, index));
    Finding& finding =
        check.report(is_harmless ? Severity::kNote : Severity::kWarning, {comma, comma + 1},
                     "this comma starts a new argument; " + outcome,
                     "if the comma is part of the text, put the whole argument in quotes");
    if (!is_harmless) finding.kind = kBreaksExpansion;
    offer_fix(finding, fix_for(check, *site), {Change::kText, ",", true});
  }
}

}  // namespace

const Rule rules::unquoted_comma{
    .name = "unquoted-comma", .group = "quoting", .check = check_unquoted_comma};

}  // namespace acm4::lint
