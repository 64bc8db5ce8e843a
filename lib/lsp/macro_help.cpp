#include "lsp/macro_help.hpp"

#include <algorithm>
#include <deque>
#include <tuple>
#include <unordered_set>

#include "base/encoding.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lsp {
namespace {

constexpr std::size_t kMostCommentLines = 40;

// The text of a line that is all comment. Any other line has none.
std::optional<std::string_view> comment_in(std::string_view line) {
  line = trim(line);
  const std::string_view word = name_at(line, 0);
  if (!line.starts_with('#') && !is_among(word, "dnl m4_dnl")) return std::nullopt;
  line = line.starts_with('#') ? trim_start(line, "#") : line.substr(word.size());
  return line.substr(line.starts_with(' ') ? 1 : 0);
}

std::string comment_above(const MacroDefinition& definition) {
  std::string_view before = std::string_view(definition.file->text).substr(0, definition.offset);
  before = before.substr(0, before.rfind('\n') + 1);
  std::deque<std::string_view> lines;
  // Blank lines and a serial number may stand between the comment and the definition.
  while (!before.empty()) {
    before.remove_suffix(1);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    before.remove_suffix(line.size());
    const std::optional<std::string_view> comment = comment_in(line);
    if (lines.empty() && (trim(line).empty() || (comment && comment->starts_with("serial "))))
      continue;
    if (!comment) break;
    const bool is_rule = comment->size() > 2 && comment->find_first_not_of("-=#* ") == kNowhere;
    if (!is_rule) lines.push_front(*comment);
  }
  std::string text;
  for (std::size_t i = 0; i < lines.size() && i < kMostCommentLines && lines[i] != "LICENSE"; ++i)
    text.append(lines[i]) += '\n';
  return valid_utf8(trim_end(trim_start(text, "\n")));
}

// For these macros, the comment in the library shows an obsolete form first, or no other.
constexpr std::string_view kCurrentForms[] = {
    "AC_INIT(PACKAGE, VERSION, [BUG-REPORT], [TARNAME], [URL])", "AC_OUTPUT()",
    "AM_INIT_AUTOMAKE([OPTIONS])"};

// Where the name stands in the first line of the comment that shows a call of it, or kNowhere.
std::size_t find_synopsis(std::string_view comment, std::string_view name) {
  const auto is_synopsis = [&](std::size_t place) {
    const std::string_view lead = trim(line_before(comment, place));
    const std::size_t end = place + name.size();
    return (at(comment, end) == '(' || line_end(comment, end) == end) &&
           (lead.empty() || is_among(lead, "@synopsis Usage: usage: AU::"));
  };
  std::size_t start = find_name(comment, name);
  while (start != kNowhere && !is_synopsis(start)) start = find_name(comment, name, start + 1);
  return start;
}

// The comment without the lines that only show a call, which the signature does.
std::string without_synopses(std::string comment, std::string_view name) {
  for (std::size_t start = 0; (start = find_synopsis(comment, name)) != kNowhere;) {
    std::size_t end = start + name.size();
    int depth = 0;
    for (; end < comment.size() && (depth > 0 || comment[end] == '('); ++end)
      depth += comment[end] == '(' ? 1 : comment[end] == ')' ? -1 : 0;
    // A sentence may begin with a call.
    if (depth > 0 || !trim(Span{end, line_end(comment, end)}.in(comment)).empty()) break;
    start -= line_before(comment, start).size();
    comment.erase(start, line_end(comment, end) + 1 - start);
  }
  return std::string(trim_end(trim_start(comment, "\n")));
}

// The parameters that follow `NAME(` at the start of a line of the comment.
std::vector<std::string> parameters_in(std::string_view comment, std::string_view name) {
  const std::size_t start = find_synopsis(comment, name);
  if (start == kNowhere || at(comment, start + name.size()) != '(') return {};
  std::vector<std::string> parameters(1);
  int depth = 0;
  for (const char c : comment.substr(start + name.size() + 1)) {
    if (c == ')' && depth == 0) {
      for (std::string& one : parameters) one = trim(one);
      std::erase(parameters, "");
      return parameters;
    }
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (c == ',' && depth == 0) {
      parameters.emplace_back();
    } else if (!is_space(c) || !parameters.back().ends_with(' ')) {
      parameters.back() += is_space(c) ? ' ' : c;
    }
  }
  return {};
}

}  // namespace

MacroHelp help_for(const MacroScope& scope, std::string_view name,
                   const MacroDefinition* definition) {
  MacroHelp help{std::string(name), {}, definition != nullptr ? comment_above(*definition) : ""};
  const auto* const current = std::ranges::find(
      kCurrentForms, name, [](std::string_view form) { return name_at(form, 0); });
  const bool is_listed = current != std::end(kCurrentForms);
  std::vector<std::string> parameters = parameters_in(is_listed ? *current : help.comment, name);
  help.comment = without_synopses(help.comment, name);
  if (parameters.empty() && !is_listed) {
    const syntax::Signature& signature = *scope.signature(name);
    for (std::size_t i = 1; i <= signature.parameters.size(); ++i)
      parameters.push_back("$" + std::to_string(i));
    if (signature.repeated > 0) parameters.emplace_back("...");
  }
  for (const std::string& parameter : parameters) {
    help.signature += help.parameters.empty() ? "(" : ", ";
    help.parameters.push_back({help.signature.size(), help.signature.size() + parameter.size()});
    help.signature += parameter;
  }
  if (!parameters.empty()) help.signature += ')';
  return help;
}

std::vector<Completion> completions(const MacroScope& scope, std::string_view prefix) {
  using enum Completion::Source;
  const std::string lower = lower_case(prefix);
  std::vector<Completion> all;
  std::unordered_set<std::string> seen;
  const auto add = [&](std::string_view name, Completion::Source source, std::string_view file) {
    if (lower_case(name.substr(0, lower.size())) == lower && is_name(name) &&
        (source == kProject || !name.starts_with('_') || !lower.empty()) &&
        seen.emplace(name).second)
      all.push_back({std::string(name), source, file});
  };
  for (const MacroDefinition* one : scope.project_definitions())
    add(one->name, kProject, base_name(one->file->path));
  if (scope.library() != nullptr) {
    for (const std::string& name : scope.library()->macro_names()) add(name, kLibrary, "");
  } else {
    for (const std::string_view name : syntax::listed_names()) {
      if (scope.is_macro(name)) add(name, kLibrary, "");
    }
  }
  for (const MacroDefinition* one : scope.installed_definitions())
    add(one->name, kInstalled, base_name(one->file->path));
  std::ranges::sort(all, {}, [](const Completion& one) { return std::tie(one.source, one.name); });
  return all;
}

}  // namespace acm4::lsp
