#include "lint/consequences.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

class Evidence {
 public:
  Evidence(const Document& document, const ScriptReports& reports)
      : document_(document), reports_(reports), path_(normal_path(document.file.path)) {}

  // Whether some script has a byte of the span, or has called a macro whose name is in it.
  bool is_used(Span span) const {
    return std::ranges::any_of(reports_, [&](const auto& report) {
      const auto used = report->used_text.find(path_);
      if (used == report->used_text.end()) return false;
      const auto next = std::ranges::upper_bound(used->second, span.begin, {}, &Span::end);
      return next != used->second.end() && next->begin < span.end;
    });
  }

  // The macros of a configure.ac are written to be called, so this is only for a macro file.
  bool is_in_unused_macro(const Finding& finding) const {
    const CallSite* const site = document_.top_level_call_around(finding.offset);
    if (document_.is_configure || site == nullptr || !site->call->name.starts_with("AC_DEFUN") ||
        site->arguments.size() < 2 || finding.offset < site->call->children[1].begin)
      return false;
    return std::ranges::none_of(reports_, [&](const auto& report) {
      const auto found = report->calls.find(std::string(document_.argument(*site, 0)));
      return found != report->calls.end() && found->second >= finding.calls_to_harm;
    });
  }

  // Whether the offset lies in a branch of a conditional of m4's that has run, and never chosen it.
  bool is_in_untaken_branch(std::size_t offset) const {
    for (const Node* node = &document_.tree.root;;) {
      const auto child = std::ranges::upper_bound(node->children, offset, {}, &Node::end);
      if (child == node->children.end() || offset < child->begin) return false;
      if (child->role == syntax::Role::kBranch && is_used(name_span(*node)) &&
          !is_used({child->begin, child->end}))
        return true;
      node = &*child;
    }
  }

 private:
  const Document& document_;
  const ScriptReports& reports_;
  std::string path_;
};

}  // namespace

bool has_harmless_imbalances(const Document& document, const OwnScript& script) {
  if (document.imbalances.size() < 2 || script.report == nullptr || !script.report->was_followed ||
      script.expansion->script()->error)
    return false;
  const MacroFile repaired(document.file.path, std::string(document.text));
  const Expansion meant(document.macros, {.is_configure = true,
                                          .stand_in = script.expansion->setup().stand_in,
                                          .substitute = &repaired});
  return split(meant.text()) == split(script.expansion->text());
}

void weigh_by_scripts(std::deque<Finding>& findings, const Document& document,
                      const ScriptReports& reports) {
  if (reports.empty() || !document.imbalances.empty()) return;
  const Evidence evidence(document, reports);
  // Another macro may have changed the quotes, or may read its argument less often than it seems.
  std::erase_if(findings, [&](const Finding& finding) {
    return finding.is_about_lost_byte && evidence.is_used({finding.offset, finding.offset + 1});
  });
  if (!std::ranges::all_of(reports, &ScriptReport::is_whole)) return;
  for (Finding& finding : findings) {
    if (finding.severity == Severity::kWarning && finding.location.file == document.file.path &&
        (evidence.is_in_unused_macro(finding) || evidence.is_in_untaken_branch(finding.offset)))
      finding.severity = Severity::kNote;
  }
}

}  // namespace acm4::lint
