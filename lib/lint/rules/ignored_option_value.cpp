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

// Whether the action sets something, and holds nothing that might look at the value.
bool acts_blindly(const Passage& action) {
  const auto is_known = [](const Site* site) {
    return is_among(site->call->name, "AC_DEFINE AC_SUBST AC_MSG_RESULT AC_MSG_NOTICE");
  };
  const auto sets = [](const Site* site) { return site->call->name == "AC_DEFINE"; };
  const auto assigns = [](const ShellScript::Command& command) { return command.assignments > 0; };
  return action.script != nullptr && action.parameters.empty() && action.script->branches.empty() &&
         std::ranges::all_of(action.calls, is_known) &&
         (std::ranges::any_of(action.calls, sets) ||
          std::ranges::any_of(action.script->commands, assigns));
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
    if (!acts_blindly(action) || contains(source, kind + "val") ||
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
