// The linter's rules. To add one:
//
//  1. Write rules/NAME.cpp, which defines `const Rule rules::NAME`.
//  2. Write its page, docs/rules/NAME.md, which is built into the program for --explain.
//  3. Add its row to the table in docs/acm4-lint.md. The build takes the list of rules from there.
//  4. Add its cases to testsuite/lint/snippets/.
#pragma once

#include <span>
#include <string_view>

namespace acm4::lint {

class Check;

struct Rule {
  // When it runs. Within a stage the order means nothing: a rule that must not repeat another's
  // finding asks for those with Check::places_reported_by().
  enum class Stage {
    kSource,   // It reads the file's text.
    kScript,   // It also needs the file's expansion.
    kSymptom,  // It says that the expansion went wrong, if no earlier stage has found the cause.
  };

  std::string_view name;
  void (*check)(Check& check) = nullptr;
  Stage stage = Stage::kSource;
  bool posix_only = false;  // It is off by default, unless the target is POSIX.

  // Its page, in Markdown.
  std::string_view page() const;
  // The line after the page's title.
  std::string_view summary() const;
};

namespace rules {
#define ACM4_RULE(name) extern const Rule name;
#include "rule_names.inc"
#undef ACM4_RULE
}  // namespace rules

// The rules come in the order of the manual's table.
std::span<const Rule* const> all_rules();

// Throws SettingsError, with the nearest name, if there is no such rule.
const Rule& rule_named(std::string_view name);

}  // namespace acm4::lint
