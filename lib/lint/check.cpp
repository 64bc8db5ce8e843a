#include "lint/check.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "base/thread.hpp"

namespace acm4::lint {
namespace {

// If a fault is known that may run away, there is no use in waiting long for it.
constexpr std::uint64_t kMostCallsAfterFault = 5'000'000;

}  // namespace

std::vector<Finding> Check::run_all_rules(
    const std::function<void(std::deque<Finding>&)>& meanwhile) {
  using enum Rule::Stage;
  const bool has_library =
      document.language == Language::kPlain || document.macros.library() != nullptr;
  const bool can_expand = has_library && !document.is_part &&
                          std::ranges::none_of(document.imbalances, &Imbalance::fatal);
  const auto check_source = [&] {
    run_stage(kSource);
    meanwhile(findings_);
    return true;
  };
  if (!can_expand && document.is_configure) scripts_.note_unfollowed(document.file.path);
  if (!can_expand || !document.is_configure) check_source();

  if (can_expand && document.is_configure) {
    BackgroundTask<bool> source(check_source);
    own_ = scripts_.of_configure(document, settings);
    source.take();
    reports_ = {own_.report};
  } else if (can_expand) {
    Expansion::Setup setup;
    if (is_explained()) setup.expansions = kMostCallsAfterFault;
    own_.expansion = std::make_unique<Expansion>(document.macros, setup);
    if (is_autoconf() && !own_.expansion->stop())
      reports_ = scripts_.of_macro_file(document, settings);
  }
  if (document.imbalances.empty() || soften_harmless_imbalances()) take_script_findings();
  run_stage(kScript);
  run_stage(kSymptom);
  if (!document.is_part) run_stage(kMeaning);
  soften_in_unused_macros();

  std::vector<Finding> all(std::move_iterator(findings_.begin()),
                           std::move_iterator(findings_.end()));
  std::map<const Rule*, std::size_t> ranks;
  for (const Rule* rule : all_rules()) ranks.emplace(rule, ranks.size());
  std::ranges::stable_sort(all, {}, [&ranks](const Finding& one) { return ranks[one.maker]; });
  return all;
}

void Check::run_stage(Rule::Stage stage) {
  const auto explains = [](const Finding& one) {
    return is_error(one.severity) || one.kind == kBreaksExpansion;
  };
  is_explained_ = std::ranges::any_of(findings_, explains);
  for (const Rule* rule : all_rules()) {
    document.macros.workspace().check_in();
    running_ = rule;
    if (rule->check != nullptr && rule->stage == stage) rule->check(*this);
  }
  is_explained_ = std::ranges::any_of(findings_, explains);
}

// Delimiters that are only out of order may give the same script as the right ones. It gives
// whether they do.
bool Check::soften_harmless_imbalances() {
  if (document.imbalances.size() < 2 || own_.report == nullptr || !own_.report->was_followed ||
      own_.expansion->script()->error)
    return false;
  const MacroFile repaired(document.file.path, std::string(text));
  const Expansion meant(*own_.scope, {.is_configure = true,
                                      .stand_in = own_.expansion->setup().stand_in,
                                      .substitute = &repaired});
  if (split(meant.text()) != split(own_.expansion->text())) return false;
  for (Finding& finding : findings_) {
    if (!finding.rule.starts_with("unbalanced-")) continue;
    finding.severity = Severity::kNote;
    finding.kind = {};
    finding.message = finding.message.substr(0, finding.message.rfind(", so ")) +
                      ", but the script comes out the same";
  }
  return true;
}

// A configure.ac gets them all, and a macro file only its own.
void Check::take_script_findings() {
  const std::string path = normal_path(document.file.path);
  std::map<std::string, bool> is_here;
  for (const auto& report : reports_) {
    for (Finding finding : report->findings) {
      const auto [entry, is_new] = is_here.try_emplace(finding.location.file);
      if (is_new) entry->second = normal_path(finding.location.file) == path;
      if (entry->second) finding.location.file = document.file.path;
      if (!entry->second) finding.fix.clear();
      if (entry->second || document.is_configure) findings_.push_back(std::move(finding));
    }
  }
}

// A fault in a macro that no script calls often enough changes nothing.
void Check::soften_in_unused_macros() {
  if (reports_.empty() || !std::ranges::all_of(reports_, &ScriptReport::is_whole) ||
      document.is_configure)
    return;
  const auto& calls = fragments()[0].calls;
  for (Finding& finding : findings_) {
    const auto next = std::ranges::upper_bound(calls, finding.offset, {},
                                               [](auto* site) { return site->call->begin; });
    if (next == calls.begin() || finding.severity != Severity::kWarning ||
        !document.imbalances.empty())
      continue;
    const CallSite& site = **(next - 1);
    const auto calls_it = [&](const auto& report) {
      const auto found = report->calls.find(document.argument(site, 0));
      return found != report->calls.end() && found->second >= finding.calls_to_harm;
    };
    if (site.call->name.starts_with("AC_DEFUN") && site.arguments.size() > 1 &&
        Span{site.call->children[1].begin, site.call->end}.holds(finding.offset) &&
        std::ranges::none_of(reports_, calls_it))
      finding.severity = Severity::kNote;
  }
}

const std::vector<CommandWords>& Check::commands() {
  if (commands_) return *commands_;
  commands_.emplace();
  for (const Fragment& fragment : fragments()) {
    if (fragment.script == nullptr || (fragment.site == nullptr && document.holds_only_macros()))
      continue;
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
  return std::ranges::any_of(
      reports_, [&](const auto& report) { return report->assigned.contains(variable); });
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
  return findings_.emplace_back(Finding{{.speaker = Diagnostic::Speaker::kLinter,
                                         .severity = severity,
                                         .location = location_in(file, span),
                                         .message = std::move(message),
                                         .help = std::move(help),
                                         .rule = std::string(running_->name)},
                                        running_,
                                        span.begin,
                                        running_->stage == Rule::Stage::kMeaning});
}

Location Check::location_of(Span span) const {
  return location_in(document.file, {document.original(span.begin), document.original(span.end)});
}

Location Check::location_in(const MacroFile& file, Span span) const {
  if (&file == &document.file) return locate(file.path, document.lines, span.begin, span.end);
  return locate(file.path, LineIndex(file.text), span.begin, span.end);
}

Span Check::line_span(int line) const {
  const std::string_view content = trim(document.lines.text_of(line));
  const auto begin = static_cast<std::size_t>(content.data() - document.file.text.data());
  return {begin, begin + content.size()};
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
