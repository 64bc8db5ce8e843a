#include "lint/linter.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "lint/check.hpp"
#include "lint/rules.hpp"
#include "lint/suppression.hpp"

namespace acm4::lint {
namespace {

void run_rules(Check& check, Rule::Needs needs) {
  // A rule that is off still runs, or a later one would report the same fault under its own name.
  for (const Rule& rule : all_rules()) {
    check.rule = rule.name;
    if (rule.needs == needs) rule.check(check);
  }
}

std::optional<Expansion> expand(const Check& check) {
  const Document& document = check.document;
  const bool has_library =
      document.language == Language::kPlain || document.macros.library() != nullptr;
  if (!has_library || std::ranges::any_of(document.imbalances, &Imbalance::fatal))
    return std::nullopt;
  // If a fault is known that may run away, there is no use in waiting long for it.
  return std::optional<Expansion>(std::in_place, document,
                                  check.is_explained() ? 5'000'000 : 30'000'000);
}

Diagnostic as_diagnostic(Finding finding, const Document& document) {
  const bool here = finding.file == nullptr || finding.file == &document.file;
  const MacroFile& file = here ? document.file : *finding.file;
  const std::optional<LineIndex> other = here ? std::nullopt : std::optional(LineIndex(file.text));
  const auto place = [&](Span span) {
    if (finding.file == nullptr)
      span = {document.original(span.begin), document.original(span.end)};
    return locate(file.path, here ? document.lines : *other, span.begin, span.end);
  };
  Diagnostic diagnostic{finding.severity,
                        std::string(finding.rule),
                        place(finding.span),
                        std::move(finding.message),
                        std::move(finding.help),
                        {},
                        {}};
  for (auto& [span, message] : finding.notes)
    diagnostic.notes.push_back({place(span), std::move(message)});
  // While delimiters do not pair up, no meaning is certain.
  if (document.imbalances.empty()) diagnostic.fix = std::move(finding.fix);
  return diagnostic;
}

// The lines around a lost delimiter were read by guesswork.
bool is_in_doubt(const Finding& finding, const Document& document) {
  const std::size_t offset = document.original(finding.span.begin);
  return finding.file == nullptr &&
         std::ranges::any_of(document.imbalances, [&](const Imbalance& one) {
           return offset >= one.begin && offset < one.end;
         });
}

std::vector<Diagnostic> lint_file(Shelf& shelf, const MacroFile& file, const Settings& settings) {
  if (file.text.size() > std::numeric_limits<std::int32_t>::max()) {
    throw std::length_error(file.path + " is too large to lint");
  }
  const Document document(shelf, file, settings);
  Check check(document, settings);
  run_rules(check, Rule::Needs::kReading);
  const std::optional<Expansion> expansion = expand(check);
  check.expansion = expansion ? &*expansion : nullptr;
  run_rules(check, Rule::Needs::kExpansion);

  const Suppressions suppressions(document);
  std::vector<Diagnostic> diagnostics;
  for (Finding& finding : check.findings) {
    if (!settings.is_enabled(finding.rule) || is_in_doubt(finding, document)) continue;
    Diagnostic diagnostic = as_diagnostic(std::move(finding), document);
    if (!suppressions.covers(diagnostic.rule, diagnostic.location.line)) {
      diagnostics.push_back(std::move(diagnostic));
    }
  }
  std::ranges::stable_sort(diagnostics, {}, [&](const Diagnostic& d) {
    return std::tuple(d.location.file != file.path, std::string_view(d.location.file),
                      d.location.line, d.location.column);
  });
  return diagnostics;
}

// Of two fixes that overlap, the second waits for the next round.
std::string apply_fixes(std::string_view text, const std::vector<Diagnostic>& diagnostics) {
  std::string out;
  std::size_t next = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.fix.empty() || (next > 0 && diagnostic.fix.front().begin <= next)) continue;
    for (const Edit& edit : diagnostic.fix) {
      out.append(text.substr(next, edit.begin - next)).append(edit.text);
      next = edit.end;
    }
  }
  return out.append(text.substr(next));
}

}  // namespace

Linter::Linter(const std::string& macro_dir, bool disk)
    : shelf_(std::make_unique<Shelf>(macro_dir, disk)) {}

Linter::~Linter() = default;

bool Linter::has_autoconf() const { return shelf_->has_autoconf(); }

void Linter::forget_files() { shelf_->forget(); }

std::vector<Diagnostic> Linter::lint(const std::string& path, std::string bytes,
                                     const Settings& settings) {
  return lint_file(*shelf_, MacroFile(path, std::move(bytes)), settings);
}

Fixed Linter::fix(const std::string& path, std::string bytes, const Settings& settings) {
  constexpr int kMostRounds = 30;
  for (int round = 1;; ++round) {
    const MacroFile file(path, bytes);
    std::vector<Diagnostic> diagnostics = lint_file(*shelf_, file, settings);
    const std::string text = apply_fixes(file.text, diagnostics);
    if (text == file.text || round == kMostRounds)
      return {std::move(bytes), std::move(diagnostics)};
    bytes = encode(text, file.form);
  }
}

std::vector<Diagnostic> lint_text(std::string_view name, std::string bytes) {
  static Linter linter({}, false);
  return linter.lint(std::string(name), std::move(bytes), {});
}

}  // namespace acm4::lint
