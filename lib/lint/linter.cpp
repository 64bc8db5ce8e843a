#include "lint/linter.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "lint/check.hpp"
#include "lint/suppression.hpp"

namespace acm4::lint {
namespace {

std::vector<Diagnostic> lint_file(Workspace& workspace, const MacroFile& file,
                                  const LintSettings& settings) {
  if (file.text.size() > std::numeric_limits<std::int32_t>::max()) {
    throw std::length_error(file.path + " is too large to lint");
  }
  const Document document(workspace, file, settings);
  std::vector<Diagnostic> diagnostics = Check(document, settings).run_all_rules();
  const Suppressions suppressions(document);
  std::erase_if(diagnostics, [&](const Diagnostic& finding) {
    return !settings.is_enabled(finding.rule) ||
           suppressions.covers(finding.rule, finding.location.line);
  });
  // While delimiters do not pair up, no meaning is certain, and so no fix is.
  if (!document.imbalances.empty()) {
    for (Diagnostic& finding : diagnostics) finding.fix.clear();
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

std::vector<Diagnostic> lint_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                                   const LintSettings& settings) {
  return lint_file(workspace, MacroFile(path, std::move(bytes)), settings);
}

FixedFile fix_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                    const LintSettings& settings) {
  constexpr int kMostRounds = 30;
  for (int round = 1;; ++round) {
    const MacroFile file(path, bytes);
    std::vector<Diagnostic> diagnostics = lint_file(workspace, file, settings);
    const std::string text = apply_fixes(file.text, diagnostics);
    if (text == file.text || round == kMostRounds)
      return {std::move(bytes), std::move(diagnostics)};
    bytes = encode(text, file.form);
  }
}

}  // namespace acm4::lint
