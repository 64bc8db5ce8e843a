// The table of rules. A rule is a file in rules/, a row in rules.cpp, and a page in docs/rules/,
// which is built into the program for --explain.
#pragma once

#include <span>
#include <string_view>

namespace acm4::lint {

class Check;

struct Rule {
  enum class Needs { kReading, kExpansion };

  std::string_view name;
  void (*check)(Check& check) = nullptr;
  Needs needs = Needs::kReading;
  bool posix_only = false;  // Off by default, unless the target is POSIX.

  // Its page, in Markdown.
  std::string_view page() const;
  // The line after the page's title.
  std::string_view summary() const;
};

// In the order in which they run.
std::span<const Rule> all_rules();

// Throws SettingsError, with the nearest name, if there is no such rule.
const Rule& rule_named(std::string_view name);

}  // namespace acm4::lint
