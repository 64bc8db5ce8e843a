#include "lint/inquiry.hpp"

namespace acm4::lint {

std::vector<Finding> Inquiry::ask_all_rules() {
  for (Origin origin = 1; origin < expansion.calls().size(); ++origin) {
    if (!expansion.call(origin).is_requirement)
      calls_[expansion.call(origin).name].push_back(origin);
  }
  for (const Rule* rule : all_rules()) {
    macros.workspace().check_in();
    running_ = rule;
    if (rule->ask != nullptr) rule->ask(*this);
  }
  return {std::move_iterator(findings_.begin()), std::move_iterator(findings_.end())};
}

const std::deque<TestProgram>& Inquiry::programs() {
  if (!programs_) programs_ = find_test_programs(model);
  return *programs_;
}

Origin Inquiry::first_call(std::string_view name) const {
  const auto found = calls_.find(name);
  return found != calls_.end() ? found->second.front() : kNoOrigin;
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
  Finding& finding = findings_.emplace_back(new_finding(
      *running_, severity, location_of(*where), where->span.begin, std::move(message), std::move(help)));
  finding.is_about_meaning = true;
  return finding;
}

void Inquiry::add_note(Finding& finding, const Where& where, std::string message) {
  if (where) finding.notes.push_back({location_of(*where), std::move(message)});
}

}  // namespace acm4::lint
