#include "lint/check.hpp"

namespace acm4::lint {
namespace {

void check_space_before_parenthesis(Check& check) {
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    if (!call.spaced || !call.closed) continue;
    // Prose may put a remark in parentheses after a macro, but not one in quotes.
    const Role role = site->fragment->role;
    const bool quoted =
        check.text.substr(call.inner_begin).starts_with(check.document.dialect.quotes.open);
    if (!quoted && !is_shell(role) && site->fragment->site != nullptr &&
        !check.document.macros.is_public(call.name))
      continue;
    const Span gap{name_span(call).end, call.inner_begin - 1};
    Finding& finding = check.warn(gap,
                                  "white space before the '(' makes m4 call " + shown(call.name) +
                                      " with no arguments, and leave them as text",
                                  "remove the white space");
    finding.kind = kBreaksExpansion;
    if (!call.guessed && (quoted || check.document.macros.is_public(call.name)))
      offer_fix(finding, {{gap.begin, gap.end, ""}}, {Change::kReading, "", true});
  }
}

}  // namespace

const Rule rules::space_before_parenthesis{.name = "space-before-parenthesis",
                                           .group = "quoting",
                                           .check = check_space_before_parenthesis};

}  // namespace acm4::lint
