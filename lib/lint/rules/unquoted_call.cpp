#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Macros that act as they are expanded, whether or not their text is used.
constexpr std::string_view kActive =
    "define m4_define pushdef m4_pushdef undefine m4_undefine popdef m4_popdef m4_append m4_fatal "
    "m4_warn m4exit m4_exit errprint m4_errprintn syscmd m4_syscmd AC_FATAL AC_WARNING AC_DEFUN";

// What goes wrong; empty if nothing does.
std::string outcome_of(Check& check, const CallSite& site) {
  const Fragment& fragment = *site.fragment;
  const Node& call = *site.call;
  const std::string outer(fragment.site->call->name);
  if (fragment.node->role == Role::kBranch && fragment.index > 0 && is_among(call.name, kActive) &&
      !is_among(without_m4_prefix(outer), "foreach foreach_w for")) {
    return "it takes effect whichever branch " + outer + " chooses";
  }
  if (fragment.role == Role::kCode &&
      is_among(call.name, "AC_LANG_PROGRAM AC_LANG_SOURCE AC_LANG_CALL")) {
    return "the program loses a level of quotes, a comma in it ends the argument, and Autoconf "
           "warns";
  }
  // Elsewhere an early expansion may be just what is wanted.
  const MacroDefinition* definition = check.document.macros.definition(call.name);
  const bool gives_shell = definition != nullptr
                               ? definition->is_public()
                               : has_macro_prefix(call.name) && !call.name.starts_with("m4_");
  const Role role = fragment.node->role;
  const bool takes_text = is_shell(role) || role == Role::kMessage || role == Role::kCode;
  if (!takes_text || (!gives_shell && definition == nullptr) ||
      fragment.node->scans != fragment.site->call->scans + 1)
    return {};
  if (!gives_shell && role != Role::kMessage && call.children.empty()) return {};
  if (!check.prober.changes_when_unquoted(call)) return {};
  return "the commas, brackets or parentheses of its expansion break the argument of " + outer;
}

void check_unquoted_call(Check& check) {
  std::size_t reported_to = 0;
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    const Fragment& fragment = *site->fragment;
    if (site->quoted || fragment.site == nullptr || call.spaced || !fragment.sure ||
        call.begin < reported_to)
      continue;
    const std::string outcome = outcome_of(check, *site);
    if (outcome.empty()) continue;
    reported_to = call.end;
    Diagnostic& finding = check.warn(
        name_span(call),
        shown(call.name) + " is not quoted, so it is expanded too early: " + outcome,
        "put the call in quotes: " +
            check.document.quoted(std::string(call.name) + (call.children.empty() ? "" : "(...)")));
    finding.kind = kBreaksExpansion;
    // Brackets in it may have been multiplied to make up for the early expansion.
    const Quotes& quotes = check.document.dialect.quotes;
    if (!contains(check.document.source_of(call), quotes.open + quotes.open + quotes.open) &&
        check.document.tree.last_quotes_from == 0) {
      offer_fix(finding,
                {{call.begin, call.begin, quotes.open}, {call.end, call.end, quotes.close}},
                {Change::kReading, std::string(check.document.source_of(call)), true});
    }
  }
}

}  // namespace

const Rule rules::unquoted_call{
    .name = "unquoted-call", .group = "quoting", .check = check_unquoted_call};

}  // namespace acm4::lint
