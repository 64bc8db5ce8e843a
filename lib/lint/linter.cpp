#include "lint/linter.hpp"

#include <algorithm>

#include "lint/check.hpp"
#include "lint/file_parts.hpp"
#include "lint/suppression.hpp"

namespace acm4::lint {

std::vector<Diagnostic> lint_document(const Document& document, const LintSettings& settings,
                                      const Haste& haste) {
  std::vector<Diagnostic> diagnostics = Check(document, settings).run_all_rules(haste);
  const Suppressions suppressions(document);
  std::erase_if(diagnostics, [&](const Diagnostic& finding) {
    return !settings.is_enabled(finding.rule) ||
           suppressions.covers(finding.rule, finding.location.line);
  });
  for (Diagnostic& finding : diagnostics) {
    // While delimiters do not pair up, no meaning is certain, and so no fix is.
    const bool is_unsafe = finding.claim.change == FixClaim::Change::kUnknown;
    if (!document.imbalances.empty() || (is_unsafe && !settings.makes_unsafe_fixes))
      finding.fix.clear();
    const auto chosen = settings.severities.find(finding.rule);
    if (chosen != settings.severities.end()) finding.severity = chosen->second;
  }
  std::ranges::stable_sort(diagnostics, {}, [&](const Diagnostic& d) {
    return std::tuple(d.location.file != document.file.path, std::string_view(d.location.file),
                      d.location.line, d.location.column);
  });
  return diagnostics;
}

std::vector<Diagnostic> lint_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                                   const LintSettings& settings) {
  const MacroFile file(path, std::move(bytes));
  if (!needs_parts(file.text.size(), settings))
    return lint_document(Document(workspace, file, settings), settings);
  std::vector<Diagnostic> all;
  for (const Span part : parts_of(workspace, file, settings)) {
    const Document document(workspace, file, settings, part);
    const int first = document.lines.line_of(part.begin);
    const int last = document.lines.line_of(part.end - 1);
    // Some rules look at the file's whole text, or at other files, and find the same for each part.
    for (Diagnostic& finding : lint_document(document, settings)) {
      const int line = finding.location.file == path ? std::max(finding.location.line, 1) : 1;
      if (line >= first && line <= last) all.push_back(std::move(finding));
    }
  }
  return all;
}

}  // namespace acm4::lint
