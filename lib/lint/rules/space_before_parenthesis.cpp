#include "lint/check.hpp"

namespace acm4::lint {

void check_space_before_parenthesis(Check& check) {
  for (const Site* site : check.sites()) {
    const Node& call = *site->call;
    if (!call.spaced || !call.closed) continue;
    // Prose may put a remark in parentheses after a macro, but not one in quotes.
    const Role role = site->passage->role;
    const bool quoted =
        check.text.substr(call.inner_begin).starts_with(check.document.dialect.quotes.open);
    if (!quoted && !is_shell(role) && site->passage->site != nullptr &&
        !has_macro_prefix(call.name))
      continue;
    const Span gap{name_span(call).end, call.inner_begin - 1};
    Finding& finding = check.warn(gap,
                                  "white space before the '(' makes m4 call " + shown(call.name) +
                                      " with no arguments, and leave them as text",
                                  "remove the white space");
    finding.breaks_expansion = true;
    if (!call.guessed && (quoted || has_macro_prefix(call.name)))
      finding.fix = {{gap.begin, gap.end, ""}};
  }
}

}  // namespace acm4::lint
