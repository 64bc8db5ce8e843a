#include <algorithm>
#include <map>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

using Definitions = std::map<std::string_view, std::vector<const CallSite*>>;

bool defines(const CallSite& site) {
  const auto& arguments = site.call->children;
  return !arguments.empty() && arguments[0].role == Role::kName &&
         ((arguments.size() > 1 && is_body(arguments[1].role)) ||
          contains(site.call->name, "for") || site.call->name == "AS_VAR_PUSHDEF");
}

bool is_bare(const Check& check, const CallSite& site) {
  return site.arguments[0]->quotes.empty() && is_name(check.document.argument(site, 0));
}

// A macro whose value is computed, or a loop's variable, may hold the name that is meant.
bool may_hold_a_name(const Check& check, const CallSite& definition) {
  if (is_bare(check, definition)) return false;
  const std::string_view value = check.document.argument(definition, 1);
  return !is_body(definition.call->children.back().role) || value.find_first_of("$(") != kNowhere;
}

// Whether a definition can be made a second time while the first is in force.
bool may_repeat(const Check& check, const CallSite& site) {
  if (site.fragment->definition == nullptr || !site.call->name.ends_with("define")) return false;
  const auto undefines = [&](const CallSite* other) {
    return other->call->name.ends_with("undefine") &&
           check.document.argument(*other, 0) == check.document.argument(site, 0);
  };
  if (std::ranges::any_of(check.sites(), undefines)) return false;
  const CallSite* outer = site.fragment->site;
  return !is_among(without_m4_prefix(outer->call->name), "ifdef ifndef");
}

Finding& report(Check& check, const CallSite& site, Severity severity, const std::string& outcome,
                Change change = Change::kReading) {
  const std::string_view name = check.document.argument(site, 0);
  const Span span = check.document.span_of(name);
  Finding& finding = check.report(severity, span, shown(name) + " is not quoted, so " + outcome,
                                  "write " + check.document.quoted(name));
  if (severity != Severity::kNote) finding.kind = kBreaksExpansion;
  if (check.document.tree.last_quotes_from == 0)
    offer_fix(finding, {{span.begin, span.end, check.document.quoted(name)}}, {change, "", true});
  return finding;
}

void check_unquoted_name(Check& check) {
  Definitions definitions;
  for (const CallSite* site : check.sites()) {
    if (defines(*site)) definitions[check.document.argument(*site, 0)].push_back(site);
  }
  std::map<std::string_view, bool> indirect;
  for (const auto& [name, sites] : definitions) {
    indirect[name] = std::ranges::any_of(
        sites, [&](const CallSite* one) { return may_hold_a_name(check, *one); });
  }
  // aclocal does not read a project's hand-written aclocal.m4.
  const bool is_scanned = check.is_autoconf() &&
                          base_name(check.document.file.path) != "aclocal.m4" &&
                          check.document.macros.runs_aclocal();
  int bare_defuns = 0;
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    if (call.children.empty() || call.children[0].role != Role::kName || !is_bare(check, *site))
      continue;
    const std::string_view name = check.document.argument(*site, 0);
    if (indirect[name] || is_among(without_m4_prefix(call.name), "indir builtin")) continue;
    const auto& own = definitions[name];
    const bool is_defun = call.name.starts_with("AC_DEFUN") && is_scanned;
    const bool defined = !own.empty() && own[0]->call->begin < call.begin;
    if (!defines(*site)) {
      if (defined || check.document.macros.is_public(name)) {
        report(check, *site, Severity::kWarning,
               std::string(call.name) + " gets its expansion, not its name");
      }
    } else if (defined && own[0]->fragment == site->fragment && !contains(call.name, "for") &&
               !contains(call.name, "pushdef")) {
      report(check, *site, Severity::kWarning,
             "m4 expands it, and defines a macro named by its old value");
    } else if (may_repeat(check, *site)) {
      report(check, *site, Severity::kWarning,
             "the second time m4 expands it, and defines a macro named by its old value")
          .calls_to_harm = 2;
    } else {
      // In a file where it is the habit, one warning says all that there is to say.
      report(check, *site, is_defun && ++bare_defuns == 1 ? Severity::kWarning : Severity::kNote,
             is_defun ? "reading the file twice breaks it, and aclocal warns when it scans it"
                      : "a second definition would expand it first",
             Change::kNothing);
    }
  }
}

}  // namespace

const Rule rules::unquoted_name{
    .name = "unquoted-name", .group = "quoting", .check = check_unquoted_name};

}  // namespace acm4::lint
