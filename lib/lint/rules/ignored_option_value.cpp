#include <algorithm>
#include <map>

#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// The offsets at which the file reads each variable whose name starts with `enable` or `with`.
std::map<std::string_view, std::vector<std::size_t>> find_reads(std::string_view text) {
  std::map<std::string_view, std::vector<std::size_t>> reads;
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
bool acts_blindly(const Passage& action, std::string_view source) {
  if (action.script == nullptr || contains(source, "$1") || !action.parameters.empty())
    return false;
  bool acts = std::ranges::any_of(action.script->commands,
                                  [](const auto& command) { return command.assignments > 0; });
  bool known = std::ranges::all_of(
      action.calls, [](const Site* site) { return listed_signature(site->call->name) != nullptr; });
  for_each_name(source, [&](std::string_view name) {
    const char next =
        at(source, static_cast<std::size_t>(name.data() - source.data()) + name.size());
    acts = acts || name.starts_with("AC_DEFINE") || name.starts_with("AC_CHECK_") ||
           name == "PKG_CHECK_MODULES";
    known = known && (next != '(' || listed_signature(name) != nullptr);
  });
  return acts && known;
}

}  // namespace

void check_ignored_option_value(Check& check) {
  if (check.document.language != Language::kAutoconf) return;
  auto reads = find_reads(check.text);
  for (const Site* site : check.sites()) {
    const bool enable = site->call->name == "AC_ARG_ENABLE";
    if ((!enable && site->call->name != "AC_ARG_WITH") || site->arguments.size() < 3) continue;
    const Passage& action = *site->arguments[2];
    const std::string feature(check.document.argument(*site, 0));
    const std::string kind = enable ? "enable" : "with";
    std::string variable = kind + "_" + feature;
    std::ranges::replace_if(
        variable, [](char c) { return !in_name(c); }, '_');
    const std::string_view source = check.document.source_of(*action.node);
    if (!acts_blindly(action, source) || contains(source, kind + "val") ||
        contains(source, "$" + kind + "_") || contains(source, "${" + kind + "_") ||
        contains(feature, "$")) {
      continue;
    }
    // The value may be read later, unless the action has overwritten it.
    const auto& values = reads[enable ? "enableval" : "withval"];
    const auto next = std::ranges::lower_bound(values, site->call->end);
    const bool read_next =
        next != values.end() && !contains(Span{site->call->end, *next}.in(check.text), "AC_ARG_");
    const auto found = reads.find(variable);
    if (read_next || (found != reads.end() && find_name(source, variable) == kNowhere)) continue;
    check.warn(check.document.span_of(check.document.argument(*site, 2)),
               "this action runs for --" + kind + "-" + feature + " and for --" +
                   (enable ? "disable" : "without") + "-" + feature +
                   " alike, so both have the same effect",
               "use $" + kind + "val, which is 'yes', 'no' or the given value");
  }
}

}  // namespace acm4::lint
