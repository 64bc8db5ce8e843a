// The linter's rules. To add one:
//
//  1. Write rules/NAME.cpp, which defines `const Rule rules::NAME`. Rules that share an analysis
//     may share a file.
//  2. Write its page, docs/rules/NAME.md, which is built into the program for --explain.
//  3. Add its name to rule_names.inc, build, and run tools/update-docs.
//  4. Add its cases to testsuite/programs/lint/snippets/.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::lint {

class Check;
class Inquiry;

inline constexpr std::string_view kRuleGroups =
    "quoting expansion arguments shell variables order probes cross portability style";

struct Rule {
  // When its `check` runs. Within a stage the order means nothing, and a rule need not know what
  // others report: see merged().
  enum class Stage {
    kSource,   // It reads the file's text.
    kScript,   // It also needs the file's expansion.
    kSymptom,  // It says that the expansion went wrong, if no earlier stage has found the cause.
    kMeaning,  // It is about what the text means, and so is quiet where the quoting is at fault.
  };
  // When it is on, unless a setting says otherwise.
  enum class Default { kOn, kOff, kForPosixTarget };

  std::string_view name;
  std::string_view group;  // It is one of kRuleGroups.
  // A rule reads the source of each file, or questions the model of each script, or both.
  void (*check)(Check& check) = nullptr;
  Stage stage = Stage::kSource;
  void (*ask)(Inquiry& inquiry) = nullptr;
  Default by_default = Default::kOn;

  // If such a rule asks the model, it does so after all others.
  bool is_symptom() const { return stage == Stage::kSymptom; }
  // Its page, in Markdown.
  std::string_view page() const;
  // The line after the page's title.
  std::string_view summary() const;
  // The paragraph after that, as one line.
  std::string description() const;
};

namespace rules {
#define ACM4_RULE(name) extern const Rule name;
#include "lint/rule_names.inc"
#undef ACM4_RULE
}  // namespace rules

// The rules come in the order of rule_names.inc.
std::span<const Rule* const> all_rules();

// Throws SettingsError, with the nearest name, if there is no such rule.
const Rule& rule_named(std::string_view name);

// The rules that a word of a setting stands for: a rule, a group, or `all`. It throws the same.
std::vector<const Rule*> rules_named(std::string_view word);

}  // namespace acm4::lint
