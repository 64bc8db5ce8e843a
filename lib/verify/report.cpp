#include "verify/report.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/version.hpp"
#include "diagnostics/formats.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::verify {
namespace {

// One kind of entry in a report.
struct Label {
  std::string_view rule;
  std::string_view words;
  Severity severity;
  std::string_view summary;
};

constexpr Label kDiffersLabel{"differs", "differs", Severity::kError,
                              "A build file is not what its sources or its reference give."};
constexpr Label kNotCheckedLabel{"not-checked", "not checked", Severity::kWarning,
                                 "A build file could not be compared with anything."};
constexpr Label kSameLabel{"same", "same", Severity::kNote,
                           "A build file is what its sources or its reference give."};
constexpr Label kAssumedLabel{"assumed", "assumed", Severity::kNote,
                              "Something about how the release was made had to be worked out."};
constexpr Label kSourceLabel{"source", "to read", Severity::kNote,
                             "A source of the build, which a person still has to read."};
constexpr Label kOtherFileLabel{"only-in-release", "only in the release", Severity::kNote,
                                "A file that is no build file, and that the repository lacks."};
constexpr Label kMissingToolLabel{"missing-tool", "to check more", Severity::kNote,
                                  "A tool that made the release is not installed."};
constexpr const Label* kLabels[] = {&kDiffersLabel,    &kNotCheckedLabel, &kSameLabel,
                                    &kAssumedLabel,    &kSourceLabel,     &kOtherFileLabel,
                                    &kMissingToolLabel};

const Label& label_of(const Result& result) {
  if (result.differs()) return kDiffersLabel;
  return result.kind == Result::Kind::kSame ? kSameLabel : kNotCheckedLabel;
}

std::size_t count_of(const Report& report, const Label& label) {
  return static_cast<std::size_t>(std::ranges::count_if(
      report.results, [&label](const auto& entry) { return &label_of(entry.second) == &label; }));
}

// Tabs and returns matter to Make and to the shell, so they must not look like spaces.
std::string visible(std::string_view line) {
  std::string text(line);
  replace_all(text, "\t", "\\t");
  replace_all(text, "\r", "\\r");
  return printable(text);
}

Location at_line(const std::string& path, int line) { return {printable(path), line, 1, line, 1}; }

void add_changed_lines(Diagnostic& entry, const std::string& path, const Result& result,
                       std::size_t most_lines) {
  std::size_t count = 0;
  for (const Change& change : result.changes) {
    for (const bool is_shipped : {false, true}) {
      std::string_view rest = is_shipped ? change.shipped : change.expected;
      for (int line = change.line; !rest.empty(); line += is_shipped ? 1 : 0) {
        const bool has_end = contains(rest, "\n");
        const std::string_view text = take_line(rest);
        if (++count > most_lines && most_lines != 0) continue;
        entry.notes.push_back({at_line(path, line), (is_shipped ? "+" : "-") + visible(text)});
        if (!has_end) entry.notes.back().message += " (with no newline)";
      }
    }
  }
  if (count == entry.notes.size()) return;
  entry.help = std::to_string(count - entry.notes.size()) +
               " more changed lines are not shown; --lines=0 shows all";
}

std::vector<Diagnostic> entries_of(const Report& report, std::size_t most_lines) {
  std::vector<Diagnostic> entries;
  const auto add = [&entries](const Label& label, const std::string& path, const std::string& text,
                              int line = 1) -> Diagnostic& {
    return entries.emplace_back(Diagnostic{.speaker = Diagnostic::Speaker::kLinter,
                                           .severity = label.severity,
                                           .location = at_line(path, line),
                                           .message = printable(text),
                                           .rule = std::string(label.rule)});
  };
  std::vector<const std::pair<const std::string, Result>*> in_order;
  in_order.reserve(report.results.size());
  for (const auto& entry : report.results) in_order.push_back(&entry);
  std::ranges::stable_sort(in_order, {}, [](const auto* entry) { return entry->second.kind; });
  for (const auto* const entry : in_order) {
    const auto& [path, result] = *entry;
    const int line = result.changes.empty() ? 1 : result.changes.front().line;
    add_changed_lines(add(label_of(result), path, result.reason, line), path, result, most_lines);
  }
  for (const std::string& path : report.other_files)
    add(kOtherFileLabel, path, "it is no build file that we know");
  for (const std::string& path : report.sources) add(kSourceLabel, path, "it is a source");
  for (const auto& [path, text] : report.assumptions) add(kAssumedLabel, path, text);
  for (const std::string& text : report.missing_tools) add(kMissingToolLabel, ".", text);
  return entries;
}

std::string as_text(const std::vector<Diagnostic>& entries) {
  std::string out;
  for (const Diagnostic& entry : entries) {
    out.append((*std::ranges::find(kLabels, entry.rule, &Label::rule))->words).append(": ");
    if (entry.rule != kMissingToolLabel.rule) out.append(entry.location.file).append(": ");
    out.append(entry.message) += '\n';
    for (const Diagnostic::Note& note : entry.notes) {
      out.append("    ").append(std::to_string(note.location.line)).append(": ");
      out.append(note.message) += '\n';
    }
    if (!entry.help.empty()) out.append("    ").append(entry.help) += '\n';
  }
  return out;
}

std::string as_sarif(const std::vector<Diagnostic>& entries) {
  std::vector<ToolDescription::RuleSummary> rules;
  for (const Label* const label : kLabels)
    rules.push_back({label->rule, label->summary, std::string(label->summary), label->summary});
  return sarif_form(entries, {"acm4-verify", version(), rules});
}

}  // namespace

void Report::add(const std::string& path, Result result) {
  const auto [entry, is_new] = results.try_emplace(path);
  Result& known = entry->second;
  const bool one_is_enough = known.is_makefile && result.is_makefile;
  const bool was_same = known.kind == Result::Kind::kSame;
  const bool replaces =
      result.kind == Result::Kind::kSame
          ? was_same || one_is_enough
          : known.kind == Result::Kind::kNotChecked || (was_same && !one_is_enough);
  if (is_new || replaces) known = std::move(result);
}

std::string counts_of(const Report& report) {
  return std::to_string(count_of(report, kSameLabel)) + " same, " +
         std::to_string(count_of(report, kDiffersLabel)) + " differ, " +
         std::to_string(count_of(report, kNotCheckedLabel)) + " not checked\n";
}

int status_of(const Report& report) {
  constexpr int kIncomplete = 3;
  if (count_of(report, kDiffersLabel) != 0) return 1;
  return count_of(report, kNotCheckedLabel) != 0 ? kIncomplete : 0;
}

std::string in_format(const Report& report, std::string_view format, std::size_t most_lines) {
  const std::vector<Diagnostic> entries = entries_of(report, most_lines);
  if (format == "gcc") return gcc_form(entries);
  if (format == "github") return github_form(entries);
  if (format == "json") return json_form(entries);
  return format == "sarif" ? as_sarif(entries) : as_text(entries);
}

}  // namespace acm4::verify
