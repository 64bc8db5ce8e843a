#include "lsp/code_actions.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "lint/fixer.hpp"

namespace acm4::lsp {
namespace {

using namespace syntax;
using lint::Document;

// The last line, up to `line`, in front of which a line of `dnl` would vanish without a trace.
int line_for_comment(const Document& document, int line) {
  const Node* node = &document.tree.root;
  int found = 1;
  // Walks down to the line's start. `dnl` counts only where m4 will read the text again as
  // commands.
  for (bool is_commands = true; node != nullptr;) {
    const auto& children = node->children;
    const auto child = std::ranges::find_if(children, [&](const Node& one) {
      return !one.is(Node::Kind::kText) && document.line_of(one.begin) < line &&
             document.line_of(one.end - 1) >= line;
    });
    const bool takes_text = node->is(Node::Kind::kFile) || node->is(Node::Kind::kQuote);
    if (takes_text && is_commands && node->scans > 0) {
      if (child == children.end()) return line;
      // A comment in front of a call reaches all its lines, and so does one outside all calls.
      const int first = document.line_of(child->begin);
      if (node == &document.tree.root ||
          (child->is(Node::Kind::kCall) && first > document.line_of(node->begin)))
        found = first;
    }
    node = child != children.end() ? &*child : nullptr;
    if (node != nullptr && node->is(Node::Kind::kArgument)) is_commands = is_shell(node->role);
  }
  return found;
}

}  // namespace

std::optional<Action> fix_of(const Document& document, const Diagnostic& finding,
                             const lint::LintSettings& settings) {
  if (finding.fix.empty() || lint::checked_fixes(document, {&finding}, settings).empty())
    return std::nullopt;
  const bool is_checked = finding.claim.change != FixClaim::Change::kUnknown;
  return Action{std::string(is_checked ? "Fix: " : "Fix, unchecked: ") + finding.help, finding.fix,
                is_checked};
}

Action suppression_of(const Document& document, const Diagnostic& finding) {
  const int line = line_for_comment(document, finding.location.line);
  const std::string dnl =
      document.language == Language::kPlain && contains(document.text, "m4_dnl") ? "m4_dnl" : "dnl";
  std::string comment = dnl + " acm4-lint: disable=" + finding.rule + "\n";
  // In front of all code, the comment would hold for the whole file.
  if (line <= document.next_code_line(1)) comment.insert(0, document.quoted("") + dnl + "\n");
  const std::size_t start = document.lines.start_of(line);
  return {"Disable " + finding.rule + " here", {{start, start, comment}}};
}

std::optional<Action> all_fixes(const Document& document, const lint::LintSettings& settings) {
  const MacroFile& file = document.file;
  lint::Scripts scripts;
  std::string fixed = lint::fix_bytes(document.macros.workspace(), file.path,
                                      encode(file.text, file.form), settings, scripts)
                          .bytes;
  decode(fixed);
  const std::string_view old = file.text;
  if (fixed == old) return std::nullopt;
  // One edit, of whole lines, from the first change to the last.
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(old, fixed).in1 - old.begin());
  const std::size_t begin = old.substr(0, same).rfind('\n') + 1;
  const std::string_view rest = old.substr(begin);
  const std::string_view fixed_rest = std::string_view(fixed).substr(begin);
  const auto differing = static_cast<std::size_t>(
      std::mismatch(rest.rbegin(), rest.rend(), fixed_rest.rbegin(), fixed_rest.rend())
          .first.base() -
      rest.begin());
  const std::size_t kept = rest.size() - line_end(rest, differing);
  return Action{
      "Fix all findings that acm4-lint --fix would",
      {{begin, old.size() - kept, std::string(fixed_rest.substr(0, fixed_rest.size() - kept))}},
      true};
}

}  // namespace acm4::lsp
