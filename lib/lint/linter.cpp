#include "lint/linter.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "lint/check.hpp"
#include "lint/fixer.hpp"
#include "lint/suppression.hpp"

namespace acm4::lint {

namespace {

// Takes from findings the fixes that are not to be made, or that do not stand their check.
template <typename Findings>
void sift_fixes(Findings&& findings, const Document& document, const LintSettings& settings,
                const ComingExpansion& script = {}) {
  std::vector<const Diagnostic*> offered;
  for (Finding& finding : findings) {
    if (std::exchange(finding.has_sifted_fix, true)) continue;
    // While delimiters do not pair up, no meaning is certain, and so no fix is.
    const bool is_unsafe = finding.claim.change == FixClaim::Change::kUnknown;
    if (!document.imbalances.empty() || (is_unsafe && !settings.makes_unsafe_fixes) ||
        !settings.is_enabled(finding.rule))
      finding.fix.clear();
    if (!finding.fix.empty() && settings.checks_fixes) offered.push_back(&finding);
  }
  if (offered.empty()) return;
  const std::vector<const Diagnostic*> sound = checked_fixes(document, offered, settings, script);
  const std::set<const Diagnostic*> tried(offered.begin(), offered.end());
  const std::set<const Diagnostic*> kept(sound.begin(), sound.end());
  for (Finding& finding : findings) {
    if (tried.contains(&finding) && !kept.contains(&finding)) finding.fix.clear();
  }
}

void drop_suppressed(std::vector<Finding>& findings, const Document& document,
                     const LintSettings& settings) {
  Workspace& workspace = document.macros.workspace();
  std::map<std::string, std::optional<Suppressions>> by_file;
  by_file[document.file.path].emplace(document);
  std::erase_if(findings, [&](const Finding& finding) {
    const auto [entry, is_new] = by_file.try_emplace(finding.location.file);
    const MacroFile* const other = is_new ? workspace.file(finding.location.file) : nullptr;
    if (other != nullptr && contains(other->text, Suppressions::kTag))
      entry->second.emplace(Document(workspace, *other, settings));
    return !settings.is_enabled(finding.rule) ||
           (entry->second && entry->second->covers(finding.rule, finding.location.line));
  });
}

}  // namespace

std::vector<Diagnostic> lint_document(const Document& document, const LintSettings& settings,
                                      Scripts& scripts) {
  std::vector<Finding> findings =
      Check(document, settings, scripts)
          .run_all_rules([&](std::deque<Finding>& first, const ComingExpansion& script) {
            sift_fixes(first, document, settings, script);
          });
  // A suppressed finding about meaning is dropped before the merge, or it could hide another.
  const auto rest =
      std::ranges::stable_partition(findings, std::not_fn(&Finding::is_about_meaning));
  std::vector<Finding> about_meaning(std::move_iterator(rest.begin()),
                                     std::move_iterator(rest.end()));
  findings.erase(rest.begin(), rest.end());
  drop_suppressed(about_meaning, document, settings);
  std::ranges::move(about_meaning, std::back_inserter(findings));
  findings = merged(findings);
  drop_suppressed(findings, document, settings);
  sift_fixes(findings, document, settings);

  std::vector<Diagnostic> diagnostics(std::move_iterator(findings.begin()),
                                      std::move_iterator(findings.end()));
  for (Diagnostic& finding : diagnostics) {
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
                                   const LintSettings& settings, Scripts& scripts) {
  const MacroFile file(path, std::move(bytes));
  return lint_document(Document(workspace, file, settings), settings, scripts);
}

}  // namespace acm4::lint
