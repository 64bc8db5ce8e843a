#include "lint/lint_report.hpp"

#include <algorithm>
#include <map>

#include "base/version.hpp"
#include "diagnostics/formats.hpp"
#include "diagnostics/terminal_form.hpp"
#include "lint/rules.hpp"

namespace acm4::lint {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string as_sarif(const std::vector<Diagnostic>& findings) {
  std::vector<ToolDescription::RuleSummary> rules;
  for (const Rule* rule : all_rules())
    rules.push_back({rule->name, rule->summary(), rule->description(), rule->page()});
  return sarif_form(findings, {kLintProgram, version(), rules});
}

}  // namespace

std::string LintReport::in_format(std::string_view format, bool colour) const {
  if (format == "gcc") return gcc_form(findings);
  if (format == "github") return github_form(findings);
  if (format == "json") return json_form(findings);
  if (format == "sarif") return as_sarif(findings);
  std::string out;
  if (findings.empty()) return out;
  for (const Diagnostic& one : findings) out += terminal_form(one, colour) + "\n";
  const auto fixable =
      std::ranges::count_if(findings, [](const Diagnostic& one) { return !one.fix.empty(); });
  const std::string left_out = omissions();
  return out + counted(findings.size(), "finding") +
         (fixable > 0 ? "; --fix mends " + std::to_string(fixable) : "") +
         ". For more on a rule: acm4-lint --explain " + findings[0].rule + "\n" +
         (left_out.empty() ? "" : left_out + "\n");
}

std::string LintReport::statistics() const {
  constexpr std::size_t kCountWidth = 6;
  std::map<std::string_view, std::size_t> counts;
  for (const Diagnostic& finding : findings) ++counts[finding.rule];
  std::vector<std::pair<std::string_view, std::size_t>> rows(counts.begin(), counts.end());
  std::ranges::stable_sort(rows, std::greater<>(), [](const auto& row) { return row.second; });
  std::string out;
  for (const auto& [rule, count] : rows) {
    const std::string number = std::to_string(count);
    out.append(kCountWidth - std::min(kCountWidth, number.size()), ' ')
        .append(number)
        .append("  ")
        .append(rule) += '\n';
  }
  return out;
}

std::string LintReport::omissions() const {
  std::string text;
  if (passed_over > 0) text = counted(passed_over, "file") + " passed over; --verbose says why.";
  if (in_baseline > 0)
    text += (text.empty() ? "" : " ") + counted(in_baseline, "finding") +
            " left out as known to the baseline.";
  return text;
}

}  // namespace acm4::lint
