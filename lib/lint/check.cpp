#include "lint/check.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "lint/consequences.hpp"

namespace acm4::lint {
namespace {

// If a fault is known that may run away, there is no use in waiting long for it.
constexpr std::uint64_t kMostCallsAfterFault = 5'000'000;

void make_notes_of_imbalances(std::deque<Finding>& findings) {
  for (Finding& finding : findings) {
    if (finding.message_if_harmless.empty()) continue;
    finding.severity = Severity::kNote;
    finding.kind = {};
    finding.message = finding.message_if_harmless;
  }
}

}  // namespace

std::vector<Finding> Check::run_all_rules(
    const std::function<void(std::deque<Finding>&, const ComingExpansion&)>& meanwhile) {
  using enum Rule::Stage;
  const bool has_library =
      document.language == Language::kPlain || document.macros.library() != nullptr;
  const bool can_expand =
      has_library && std::ranges::none_of(document.imbalances, &Imbalance::fatal);
  const auto check_source = [&](const ComingExpansion& script) {
    run_stage(kSource);
    meanwhile(findings_, script);
  };
  if (!can_expand && document.is_configure) scripts_.note_unfollowed(document.file.path);
  if (!can_expand || !document.is_configure) check_source({});

  if (can_expand && document.is_configure) {
    own_ = scripts_.of_configure(document, settings, check_source);
    reports_ = {own_.report};
  } else if (can_expand) {
    Expansion::Setup setup;
    if (is_explained()) setup.expansions = kMostCallsAfterFault;
    own_.expansion = std::make_unique<Expansion>(document.macros, setup);
    if (is_autoconf() && !own_.expansion->stop())
      reports_ = scripts_.of_macro_file(document, settings);
  }
  const bool is_harmless = has_harmless_imbalances(document, own_);
  if (is_harmless) make_notes_of_imbalances(findings_);
  if (document.imbalances.empty() || is_harmless) take_script_findings();
  run_stage(kScript);
  run_stage(kSymptom);
  run_stage(kMeaning);
  weigh_by_scripts(findings_, document, reports_);
  return in_order_of_rules(std::move(findings_));
}

void Check::run_stage(Rule::Stage stage) {
  is_explained_ = explain_broken_expansion(findings_);
  for (const Rule* rule : all_rules()) {
    document.macros.workspace().check_in();
    running_ = rule;
    if (rule->check != nullptr && rule->stage == stage) rule->check(*this);
  }
  is_explained_ = explain_broken_expansion(findings_);
}

// A configure.ac gets all findings of its script, and a macro file only those that lie in it.
void Check::take_script_findings() {
  const std::string path = normal_path(document.file.path);
  std::map<std::string, bool> is_here;
  for (const auto& report : reports_) {
    for (Finding finding : report->findings) {
      const auto [entry, is_new] = is_here.try_emplace(finding.location.file);
      if (is_new) entry->second = normal_path(finding.location.file) == path;
      if (entry->second) {
        finding.location.file = document.file.path;
      } else {
        if (!document.is_configure) continue;
        finding.fix.clear();
      }
      findings_.push_back(std::move(finding));
    }
  }
}

const std::vector<CommandWords>& Check::commands() {
  if (commands_) return *commands_;
  commands_.emplace();
  for (const Fragment& fragment : fragments()) {
    if (fragment.script == nullptr || document.throws_away(fragment)) continue;
    // What m4 chooses for a value may land between single quotes.
    const bool is_in_value = fragment.role == Role::kWord && fragment.node->role != Role::kBranch;
    for (const shell::Command* command : fragment.script->commands) {
      if (is_in_value ? command->is_substituted || fragment.sure
                      : fragment.sure && fragment.role != Role::kWord)
        commands_->emplace_back(fragment, *command);
    }
  }
  return *commands_;
}

bool Check::is_assigned(std::string_view variable) const {
  return std::ranges::any_of(reports_, [&](const auto& report) {
    return report->assigned.contains(std::string(variable));
  });
}

Finding& Check::report(Severity severity, Span span, std::string message, std::string help) {
  const Span original{document.original(span.begin), document.original(span.end)};
  Finding& finding =
      report_in(document.file, severity, original, std::move(message), std::move(help));
  finding.is_doubtful = std::ranges::any_of(document.imbalances, [&](const Imbalance& one) {
    return Span{one.begin, one.end}.holds(original.begin);
  });
  return finding;
}

Finding& Check::report_in(const MacroFile& file, Severity severity, Span span, std::string message,
                          std::string help) {
  Finding& finding =
      findings_.emplace_back(new_finding(*running_, severity, location_in(file, span), span.begin,
                                         std::move(message), std::move(help)));
  finding.is_about_meaning = running_->stage == Rule::Stage::kMeaning;
  return finding;
}

Location Check::location_of(Span span) const {
  return location_in(document.file, {document.original(span.begin), document.original(span.end)});
}

Location Check::location_in(const MacroFile& file, Span span) const {
  if (&file == &document.file) return locate(file.path, document.lines, span.begin, span.end);
  return locate(file.path, LineIndex(file.text), span.begin, span.end);
}

Span Check::line_span(int line) const {
  return span_within(document.file.text, trim(document.lines.text_of(line)));
}

std::string program_of(const Fragment& fragment, const shell::Command& command) {
  if (command.assignments == command.words.size()) return {};
  std::string_view word = command.words[command.assignments].in(fragment.text);
  constexpr std::size_t kLongestPath = 64;
  word.remove_prefix(word.size() - std::min(word.size(), kLongestPath));
  const std::size_t end = skip_back(word, word.size(), [](char c) { return !continues_name(c); });
  return lower_case(name_before(word, end));
}

}  // namespace acm4::lint
