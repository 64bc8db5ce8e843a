#include "lint/rules.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "diagnostics/nearest.hpp"
#include "lint/lint_settings.hpp"

namespace acm4::lint {

namespace {

constexpr const Rule* kRules[] = {
#define ACM4_RULE(name) &rules::name,
#include "lint/rule_names.inc"
#undef ACM4_RULE
};

// The pages, one after another, each ended by a NUL.
constexpr char kPages[] =
#include "pages.inc"
    ;

}  // namespace

std::string_view Rule::page() const {
  const std::string_view pages(kPages, sizeof kPages);
  const std::size_t begin = pages.find("# " + std::string(name) + "\n");
  if (begin == kNowhere) return {};
  return pages.substr(begin, pages.find('\0', begin) - begin);
}

std::string_view Rule::summary() const {
  const std::string_view text = page();
  const std::size_t begin = skip(text, line_end(text, 0), is_space);
  return text.substr(begin, line_end(text, begin) - begin);
}

std::string Rule::description() const {
  const std::string_view text = page();
  const std::size_t begin = text.find("\n\n", text.find("\n\n") + 2) + 2;
  std::string paragraph(text.substr(begin, text.find("\n\n", begin) - begin));
  std::ranges::replace(paragraph, '\n', ' ');
  return paragraph;
}

std::span<const Rule* const> all_rules() { return kRules; }

const Rule& rule_named(std::string_view name) {
  const auto* found = std::ranges::find(kRules, name, &Rule::name);
  if (found != std::end(kRules)) return **found;
  std::vector<std::string> names;
  for (const Rule* rule : kRules) names.emplace_back(rule->name);
  for (const std::string_view group : split(kRuleGroups)) names.emplace_back(group);
  const std::string nearest = nearest_name(name, names);
  throw SettingsError("there is no rule '" + std::string(name) + "'" +
                      (nearest.empty() ? "" : "; did you mean '" + nearest + "'?"));
}

std::vector<const Rule*> rules_named(std::string_view word) {
  if (word != "all" && !is_among(word, kRuleGroups)) return {&rule_named(word)};
  std::vector<const Rule*> rules;
  for (const Rule* rule : kRules) {
    if (word == "all" || rule->group == word) rules.push_back(rule);
  }
  return rules;
}

}  // namespace acm4::lint
