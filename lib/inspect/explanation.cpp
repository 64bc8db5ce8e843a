#include "inspect/explanation.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "diagnostics/m4sugar_error.hpp"
#include "diagnostics/nearest.hpp"

namespace acm4::inspect {
namespace {

// The name in the messages of m4 and m4sugar that speak of a macro which is missing.
std::string undefined_name_in(std::string_view text) {
  if (text.ends_with(" is m4_require'd but not m4_defun'd")) return std::string(name_at(text, 0));
  constexpr std::string_view kPhrase = "undefined macro";
  const std::size_t at = text.find(kPhrase);
  if (at == kNowhere) return {};
  return std::string(name_at(trim_start(text.substr(at + kPhrase.size()), ": `"), 0));
}

}  // namespace

Explanation explain(Diagnostic diagnostic) {
  if (diagnostic.speaker == Diagnostic::Speaker::kEngine) {
    // The rich form has labels of its own.
    for (const std::string_view label : {"Warning: ", "ERROR: "}) {
      if (diagnostic.message.starts_with(label)) diagnostic.message.erase(0, label.size());
    }
    if (!diagnostic.macros.empty()) diagnostic.subject = diagnostic.macros.back();
  }
  if (diagnostic.kind == Diagnostic::Kind::kMacroWarning) diagnostic.subject.clear();
  std::string name = diagnostic.kind == Diagnostic::Kind::kForbiddenWord
                         ? diagnostic.subject
                         : undefined_name_in(diagnostic.message);
  return {std::move(diagnostic), std::move(name)};
}

std::optional<Diagnostic> as_fatal_error(std::string_view text) {
  std::optional<Diagnostic> error = parse_m4sugar_error(text);
  return error && !error->stack.empty() ? error : std::nullopt;
}

bool is_same_problem(const Diagnostic& first, const Diagnostic& second) {
  // A replay has lower limits, and so other numbers in the message about one.
  return first.kind == second.kind && first.location.line == second.location.line &&
         first.location.file == second.location.file &&
         (first.kind == Diagnostic::Kind::kLimit || first.message == second.message);
}

void suggest(Explanation& explanation, std::span<const std::string> macros) {
  const std::string& name = explanation.undefined_name;
  if (name.empty() || explanation.is_help_certain || std::ranges::count(macros, name) != 0) return;
  const std::string nearest = nearest_name(name, macros);
  if (nearest.empty()) return;
  explanation.diagnostic.help = "did you mean '" + nearest + "'?";
  explanation.diagnostic.cure = {Cure::Kind::kName, nearest};
}

Origin origin_of(const Diagnostic& message, const CallTree& tree) {
  const CallTree::CallNode& last = tree[tree.last()];
  const Diagnostic::Kind kind = message.kind;
  const bool is_from_builtin = kind == Diagnostic::Kind::kOther ||
                               kind == Diagnostic::Kind::kRefusal ||
                               kind == Diagnostic::Kind::kMissingFile;
  return is_from_builtin && last.is_builtin && last.line == message.location.line ? tree.last()
                                                                                  : message.origin;
}

}  // namespace acm4::inspect
