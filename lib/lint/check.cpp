#include "lint/check.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>
#include "base/text.hpp"

#include "base/thread.hpp"

namespace acm4::lint {

std::vector<Diagnostic> Check::run_all_rules(const Haste& haste) {
  std::optional<BackgroundTask<std::unique_ptr<Expansion>>> early;
  if (haste.uses_two_threads && document.is_configure) {
    document.macros.prelude();  // The scope keeps it, and so is only read by the other thread.
    early.emplace([&] { return expand(kMostCallsAfterFault, haste.head_start); });
  }
  using enum Rule::Stage;
  for (const Rule::Stage stage : {kSource, kScript, kSymptom, kMeaning}) {
    if (stage == kMeaning && document.is_part) break;
    stage_ = stage;
    if (stage == kScript) {
      if (early) {
        model_.prepare();
        expansion_ = early->take();
      }
      const bool needs_more = expansion_ != nullptr && expansion_->stop() && !is_explained();
      if (expansion_ == nullptr || needs_more)
        expansion_ = expand(is_explained() ? kMostCallsAfterFault : kMostCalls);
      model_.set_expansion(expansion());
    }
    if (stage == kMeaning) note_misquoted_lines();
    for (const Rule* rule : all_rules()) {
      if (rule->stage == stage && (stage != kMeaning || settings.is_enabled(rule->name)))
        result_of(*rule);
    }
  }
  std::vector<Diagnostic> all;
  for (const Rule* rule : all_rules()) {
    std::ranges::move(results_[rule].findings, std::back_inserter(all));
  }
  return all;
}

std::unique_ptr<Expansion> Check::expand(std::uint64_t most_calls, HeadStart* head_start) const {
  const bool has_library =
      document.language == Language::kPlain || document.macros.library() != nullptr;
  if (!has_library || document.is_part ||
      std::ranges::any_of(document.imbalances, &Imbalance::fatal))
    return nullptr;
  return std::make_unique<Expansion>(document, Expansion::Setup{most_calls}, head_start);
}

void Check::note_misquoted_lines() {
  for (const auto& [rule, result] : results_) {
    if (rule->group != "quoting" && rule->group != "expansion" && rule->group != "shell" &&
        rule != &rules::missing_comma)
      continue;
    for (const Diagnostic& finding : result.findings) {
      if (finding.severity != Severity::kNote && finding.location.file == document.file.path)
        misquoted_lines_.insert(finding.location.line);
    }
  }
}

bool Check::has_whole_script() {
  return expansion_ && expansion_->script() != nullptr &&
         result_of(rules::undefined_macro).findings.empty();
}

bool Check::has_reported_line(const Rule& rule, std::size_t offset) {
  return result_of(rule).lines.contains(document.line_of(offset));
}

const Check::RuleResult& Check::result_of(const Rule& rule) {
  const auto [entry, is_new] = results_.try_emplace(&rule);
  if (is_new) {
    document.macros.workspace().check_in();
    const Rule* const asker = std::exchange(running_, &rule);
    rule.check(*this);
    running_ = asker;
  }
  return entry->second;
}

const std::set<std::size_t>& Check::places_reported_by(const Rule& rule) {
  return result_of(rule).places;
}

bool Check::is_explained() const {
  const auto explains = [](const Diagnostic& finding) {
    return is_error(finding.severity) || finding.kind == kBreaksExpansion;
  };
  return std::ranges::any_of(results_, [&](const auto& entry) {
    const RuleResult& result = entry.second;
    return entry.first->stage < stage_ && (std::ranges::any_of(result.findings, explains) ||
                                           std::ranges::any_of(result.doubtful, explains));
  });
}

Diagnostic& Check::add(std::deque<Diagnostic>& list, Severity severity, Location location,
                       std::string message, std::string help) {
  return list.emplace_back(Diagnostic{.speaker = Diagnostic::Speaker::kLinter,
                                      .severity = severity,
                                      .location = std::move(location),
                                      .message = std::move(message),
                                      .help = std::move(help),
                                      .rule = std::string(running_->name)});
}

Diagnostic& Check::report(Severity severity, Span span, std::string message, std::string help) {
  RuleResult& result = results_[running_];
  const bool is_new = result.places.insert(span.begin).second;
  const int line = document.line_of(span.begin);
  result.lines.insert(line);
  const bool is_echo =
      running_->stage == Rule::Stage::kMeaning && (!is_new || misquoted_lines_.contains(line));
  const std::size_t offset = document.original(span.begin);
  const bool is_in_doubt = std::ranges::any_of(document.imbalances, [offset](const Imbalance& one) {
    return offset >= one.begin && offset < one.end;
  });
  return add(is_in_doubt || is_echo ? result.doubtful : result.findings, severity,
             location_of(span), std::move(message), std::move(help));
}

Diagnostic& Check::report_in(const MacroFile& file, Severity severity, Span span,
                             std::string message, std::string help) {
  return add(results_[running_].findings, severity, location_in(file, span), std::move(message),
             std::move(help));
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

void offer_fix(Diagnostic& finding, std::vector<Edit> edits) {
  offer_fix(finding, std::move(edits), {});
}

void offer_fix(Diagnostic& finding, std::vector<Edit> edits, FixClaim claim) {
  finding.fix = std::move(edits);
  finding.claim = std::move(claim);
}

std::string shown(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  const std::size_t size = std::min(line_end(text.substr(0, kLongest), 0), kLongest);
  std::string start(text.substr(0, size));
  for (const char mark : {kCallMark, kParameterMark}) replace_all(start, {&mark, 1}, "...");
  return "'" + start + (size < text.size() ? "...'" : "'");
}

std::string program_of(const Fragment& fragment, const ShellScript::Command& command) {
  if (command.assignments == command.words.size()) return {};
  std::string_view word = command.words[command.assignments].in(fragment.text);
  constexpr std::size_t kLongestPath = 64;
  word.remove_prefix(word.size() - std::min(word.size(), kLongestPath));
  const std::size_t end = skip_back(word, word.size(), [](char c) { return !continues_name(c); });
  return lower_case(name_before(word, end));
}

}  // namespace acm4::lint
