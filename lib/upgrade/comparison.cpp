// Whether two scripts differ in no more than an allowance lets them.
#include <algorithm>

#include "base/text.hpp"
#include "upgrade/behaviour.hpp"

namespace acm4::upgrade {
namespace {

using Command = Behaviour::Command;
using Entry = std::pair<std::string, std::size_t>;

bool lets_differ(const Allowance& allowance, std::string_view name) {
  return !name.empty() &&
         (is_among(name, allowance.unused_names) || is_among(name, allowance.changed_names));
}

// The commands that both scripts must have, each with its conditions.
std::vector<Entry> fixed_commands(const Behaviour::Followed& script, const Allowance& allowance) {
  const auto is_replaced = [&allowance](std::string_view macro) {
    return is_among(macro, allowance.replaced);
  };
  std::vector<Entry> entries;
  for (const Command& command : script.commands) {
    // What precedes the checks follows from them, and is compared through the values and lists.
    if ((!command.is_a_check && !allowance.is_none()) || lets_differ(allowance, command.define) ||
        lets_differ(allowance, command.tool) ||
        (!command.writer.empty() && command.writer == allowance.own_commands_of)) {
      continue;
    }
    const std::string_view variable = name_at(command.text, 0);
    const bool sets_allowed_name =
        at(command.text, variable.size()) == '=' && is_among(variable, allowance.changed_names);
    if (sets_allowed_name || std::ranges::any_of(command.macros, is_replaced)) continue;
    std::string text = command.text;
    for (const std::string& line : allowance.added_lines) replace_all(text, " " + line, "");
    entries.emplace_back(std::move(text), command.conditions);
  }
  if (allowance.reorders) std::ranges::sort(entries);
  return entries;
}

// Each define, and each substitution with a mark in front, with what is known of its value.
std::map<std::string, std::string> names_of(const Behaviour::Followed& script) {
  std::map<std::string, std::string> all;
  for (const Command& command : script.commands) {
    if (!command.define.empty()) all[command.define];
  }
  for (const auto& [name, value] : script.values) all["@" + name] = value;
  return all;
}

std::string shortened(std::string text) {
  constexpr std::size_t kLongest = 60;
  text.resize(std::min(text.size(), text.find(" >")));
  if (text.empty()) return "one of its commands";
  return "'" + (text.size() > kLongest ? text.substr(0, kLongest) + "..." : text) + "'";
}

}  // namespace

Verdict compare(const Behaviour::Followed& before, const Behaviour::Followed& after,
                const Allowance& allowance,
                const std::function<std::string(const std::string& name)>& use_of) {
  const std::vector<Entry> old_commands = fixed_commands(before, allowance);
  const std::vector<Entry> new_commands = fixed_commands(after, allowance);
  if (const auto [old_one, new_one] = std::ranges::mismatch(old_commands, new_commands);
      old_commands != new_commands) {
    return {"configure would do otherwise at " +
            shortened((old_one != old_commands.end() ? old_one : new_one)->first)};
  }
  if (before.lists != after.lists) return {"configure would have other options, files or checks"};
  for (const std::string& name : after.unset) {
    // With no allowance the commands are the same, and only their author is another.
    if (!allowance.is_none() && !before.unset.contains(name))
      return {"$" + name + " would be read before it is set"};
  }

  Verdict verdict;
  const std::map<std::string, std::string> old_names = names_of(before);
  std::map<std::string, std::string> new_names = names_of(after);
  const auto bare = [](const std::string& name) { return std::string(trim_start(name, "@")); };
  for (const auto& [name, value] : old_names) {
    const auto now = new_names.extract(name);
    if (now && now.mapped() == value) continue;
    (now ? verdict.changed : verdict.lost).insert(bare(name));
  }
  for (const auto& [name, value] : new_names) verdict.changed.insert(bare(name));
  for (const auto* const differing : {&verdict.lost, &verdict.changed}) {
    for (const std::string& name : *differing) {
      if (!lets_differ(allowance, name)) return {name + " would not be the same"};
      const std::string place = is_among(name, allowance.unused_names) ? use_of(name) : "";
      if (!place.empty()) return {(place + " uses ").append(name)};
    }
  }
  return verdict;
}

}  // namespace acm4::upgrade
