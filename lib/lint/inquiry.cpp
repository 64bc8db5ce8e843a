#include "lint/inquiry.hpp"

#include "base/thread.hpp"

namespace acm4::lint {

// Two threads take the groups in turn. Rules that share their work are in one group.
std::vector<Finding> Inquiry::ask_all_rules() {
  const std::vector<std::string_view> groups = split(kRuleGroups);
  Inquiry other(model, macros, settings, other_versions);
  share_with_thread(groups.size(), [&](std::size_t index, bool is_helper) {
    (is_helper ? other : *this).ask([&](const Rule& rule) {
      return rule.group == groups[index] && !rule.is_symptom();
    });
  });
  std::ranges::move(other.findings_, std::back_inserter(findings_));
  ask(&Rule::is_symptom);

  return in_order_of_rules(std::move(findings_));
}

void Inquiry::ask(const std::function<bool(const Rule&)>& is_chosen) {
  for (const Rule* rule : all_rules()) {
    if (rule->ask == nullptr || !is_chosen(*rule)) continue;
    macros.workspace().check_in();
    running_ = rule;
    rule->ask(*this);
  }
}

const std::deque<TestProgram>& Inquiry::programs() {
  if (!programs_) programs_ = find_test_programs(model);
  return *programs_;
}

Origin Inquiry::first_call(std::string_view name) const {
  const std::vector<Origin>& calls = expansion.macro(name).calls;
  return calls.empty() ? kNoOrigin : calls.front();
}

bool Inquiry::is_in_users_macro(Origin origin) const {
  while ((origin = expansion.call(origin).parent) != kNoOrigin) {
    const MacroDefinition* const definition = expansion.call(origin).spot != kNoSpot
                                                  ? macros.definition(expansion.call(origin).name)
                                                  : nullptr;
    if (definition != nullptr && expansion.setup().is_users(*definition->file)) return true;
  }
  return false;
}

Location Inquiry::location_of(const FileSpan& where) {
  const LineIndex& lines = lines_.try_emplace(where.file, where.file->text).first->second;
  return locate(where.file->path, lines, where.span.begin, where.span.end);
}

Finding& Inquiry::report(Severity severity, const Where& where, std::string message,
                         std::string help) {
  if (!where) return dropped_ = {};
  Finding& finding =
      findings_.emplace_back(new_finding(*running_, severity, location_of(*where),
                                         where->span.begin, std::move(message), std::move(help)));
  finding.is_about_meaning = true;
  return finding;
}

void Inquiry::add_note(Finding& finding, const Where& where, std::string message) {
  if (where) finding.notes.push_back({location_of(*where), std::move(message)});
}

}  // namespace acm4::lint
