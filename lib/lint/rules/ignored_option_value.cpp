#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

using Reads = std::map<std::string_view, std::vector<std::size_t>>;

// The offsets at which the file reads each variable whose name starts with `enable` or `with`.
Reads find_reads(std::string_view text) {
  Reads reads;
  for_each_name(text, [&](std::string_view name) {
    const auto offset = static_cast<std::size_t>(name.data() - text.data());
    if ((name.starts_with("enable") || name.starts_with("with")) &&
        at(text, offset + name.size()) != '=') {
      reads[name].push_back(offset);
    }
  });
  return reads;
}

// Whether the action sets or tests something, and calls no macro that might look at the value.
bool acts_blindly(const Fragment& action, std::string_view source) {
  if (action.script == nullptr || contains(source, "$1") || !action.parameters.empty())
    return false;
  bool acts = std::ranges::any_of(action.script->commands,
                                  [](const auto& command) { return command.assignments > 0; });
  bool known = std::ranges::all_of(action.calls, [](const CallSite* site) {
    return listed_signature(site->call->name) != nullptr;
  });
  for_each_name(source, [&](std::string_view name) {
    const char next =
        at(source, static_cast<std::size_t>(name.data() - source.data()) + name.size());
    acts = acts || name.starts_with("AC_DEFINE") || name.starts_with("AC_CHECK_") ||
           name == "PKG_CHECK_MODULES";
    known = known && (next != '(' || listed_signature(name) != nullptr);
  });
  return acts && known;
}

// Whether the option picks one of several values, as `--enable-newline-is-cr` does. Nobody would
// give such an option in the negative.
bool picks_a_value(const CallSite& site) {
  constexpr std::size_t kIfAbsent = 3;
  const std::string_view action = trim(site.arguments[2]->text);
  const std::string value = lower_case(without_quotes(action.substr(assignment_prefix(action))));
  return assignment_prefix(action) > 0 && is_name(value) && site.arguments.size() <= kIfAbsent &&
         !is_among(value, "yes no true false on off y n enabled disabled");
}

void check_option(Check& check, const CallSite& site, const std::string& kind, Reads& reads) {
  const Fragment& action = *site.arguments[2];
  const std::string feature(check.document.argument(site, 0));
  const std::string variable = option_variable(kind, feature);
  const std::string_view source = check.document.source_of(*action.node);
  if (!acts_blindly(action, source) || contains(source, "enableval") ||
      contains(source, "withval") || contains(source, "$" + kind + "_") ||
      contains(source, "${" + kind + "_") || contains(feature, "$")) {
    return;
  }
  // The value may be read by the code that follows, unless the action has overwritten it.
  const auto& values = reads[kind == "enable" ? "enableval" : "withval"];
  if (const auto next = std::ranges::lower_bound(values, site.call->end); next != values.end()) {
    const std::string_view between = Span{site.call->end, *next}.in(check.text);
    if (!contains(between, "AC_ARG_") && !contains(between, "AC_DEFUN")) return;
  }
  if (reads.contains(variable) && find_name(source, variable) == kNowhere) return;
  check.report(picks_a_value(site) ? Severity::kNote : Severity::kWarning,
               check.document.span_of(check.document.argument(site, 2)),
               "this action runs for --" + kind + "-" + feature + " and for --" +
                   (kind == "enable" ? "disable" : "without") + "-" + feature +
                   " alike, so both have the same effect",
               "use $" + kind + "val, which is 'yes', 'no' or the given value");
}

void check_ignored_option_value(Check& check) {
  if (check.document.language != Language::kAutoconf) return;
  Reads reads = find_reads(check.text);
  const std::set<std::size_t>& lost_commas = check.places_reported_by(rules::missing_comma);
  for (const CallSite* site : check.sites()) {
    if (site->arguments.size() < 3) continue;
    const auto lost = lost_commas.lower_bound(site->call->begin);
    if (lost != lost_commas.end() && *lost < site->call->children[2].begin) continue;
    if (site->call->name == "AC_ARG_ENABLE") check_option(check, *site, "enable", reads);
    if (site->call->name == "AC_ARG_WITH") check_option(check, *site, "with", reads);
  }
}

}  // namespace

const Rule rules::ignored_option_value{
    .name = "ignored-option-value", .group = "variables", .check = check_ignored_option_value};

}  // namespace acm4::lint
