#include "upgrade/library_forms.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "lint/obsolescence.hpp"
#include "workspace/dry_run.hpp"

namespace acm4::upgrade {
namespace {

using lint::Node;

// The end of the call whose name ends at `from`, with a `dnl` line that follows it.
std::size_t after_call(std::string_view text, std::size_t from) {
  int depth = 0;
  for (int quotes = 0; from < text.size() && (depth > 0 || text[from] == '('); ++from) {
    const char c = text[from];
    quotes += c == '[' ? 1 : c == ']' ? -1 : 0;
    depth += quotes > 0 ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
  }
  return name_at(text, from) == "dnl" ? std::min(line_end(text, from) + 1, text.size()) : from;
}

// Gives whether `text` had any warning that something is obsolete.
bool remove_warnings(std::string& text) {
  bool has_warned = false;
  for (const std::string_view name : {"m4_warn", "AC_DIAGNOSE"}) {
    for (std::size_t found = 0;
         (found = text.find(std::string(name) + "([obsolete]")) != kNowhere;) {
      text.erase(found, after_call(text, found + name.size()) - found);
      has_warned = true;
    }
  }
  return has_warned;
}

// The continued lines of a call keep their distance from its first.
std::string without_comments(std::string_view text) {
  std::string lines;
  int margin = 0;
  std::ptrdiff_t quotes = 0;  // Within quotes, `# ` may start a directive of a test program.
  for (std::string_view line : split(text, "\n")) {
    const std::string_view code = trim(line);
    if (code.empty() || (quotes == 0 && code.starts_with("# ")) || name_at(code, 0) == "dnl")
      continue;
    quotes += std::ranges::count(code, '[') - std::ranges::count(code, ']');
    line = trim_end(code.ends_with(")dnl") ? line.substr(0, line.rfind("dnl")) : line);
    const int indent = indent_at(line, line.size());
    if (lines.empty()) margin = indent;
    lines.append(lines.empty() ? "" : "\n")
        .append(static_cast<std::size_t>(std::max(indent - margin, 0)), ' ')
        .append(trim_start(line));
  }
  return lines;
}

void quote_plain_arguments(const Node& node, std::string_view text, std::vector<Edit>& edits) {
  const bool is_plain = node.is(Node::Kind::kArgument) && node.children.size() == 1 &&
                        node.children[0].is(Node::Kind::kText);
  const std::string_view word = trim(Span{node.begin, node.end}.in(text));
  if (is_plain && !word.empty() && !contains(word, "$")) {
    const auto begin = static_cast<std::size_t>(word.data() - text.data());
    edits.push_back({begin, begin + word.size(), "[" + std::string(word) + "]"});
  }
  for (const Node& child : node.children) quote_plain_arguments(child, text, edits);
}

}  // namespace

std::optional<LibraryForm> form_in(std::string_view name, std::string_view definition) {
  constexpr std::string_view kPrologue = "_m4_defun_pro([$0])";
  constexpr std::string_view kEpilogue = "[]_m4_defun_epi([$0])";
  // Automake's do not say it in the words of AU_DEFUN, and these two no longer warn.
  const bool is_silent = is_among(name, "AC_LANG_SAVE AC_LANG_RESTORE");
  const bool says_so = contains(definition, std::string(name) + "' is obsolete") ||
                       contains(definition, "$0' is obsolete") ||
                       (name.starts_with("AM_") && contains(definition, "$0") &&
                        contains(definition, ": this macro is "));
  if (!(says_so || is_silent) || !definition.starts_with(kPrologue) ||
      !definition.ends_with(kEpilogue))
    return std::nullopt;
  std::string text(
      definition.substr(kPrologue.size(), definition.size() - kPrologue.size() - kEpilogue.size()));
  if (!remove_warnings(text) && !is_silent) return std::nullopt;
  LibraryForm form{without_comments(text)};
  const std::string first(name_at(form.text, 0));
  if (first == "m4_if") form.alias = lint::alias_in(form.text);
  if (form.text == first + "($@)") form.alias = first;
  return form;
}

LibraryForms forms_for(const lint::Document& document) {
  const MacroScope& scope = document.macros;
  // A script redefines some of them as it goes, so only its macro files are read.
  DryRun run(scope.workspace(), scope.library(), {scope.project(), scope.folders()});
  for (const MacroFile* file : scope.prelude()) run.expand(*file);
  LibraryForms forms;
  for_each_name(document.text, [&](std::string_view name) {
    if (forms.contains(name)) return;
    if (auto form = form_in(name, run.engine().definition(name).value_or("")))
      forms.emplace(name, std::move(*form));
  });
  return forms;
}

bool is_fit_to_write(std::string_view text) {
  constexpr std::ptrdiff_t kMostLines = 8;
  bool is_public = true;
  for_each_name(text, [&is_public](std::string_view name) {
    is_public &= !name.starts_with('_') &&
                 (!name.starts_with("m4_") || is_among(name, "m4_warn m4_fatal m4_foreach_w"));
  });
  return is_public && std::ranges::count(text, '\n') < kMostLines && !contains(text, "$@") &&
         !contains(text, "$#") && !contains(text, "$0");
}

std::string filled_in(std::string_view text, const CallText& call) {
  std::vector<Edit> edits;
  quote_plain_arguments(syntax::parse(text, {}, call.document.macros).root, text, edits);
  std::string form(text);
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit)
    form.replace(edit->begin, edit->end - edit->begin, edit->text);
  // An argument that the call lacks is left out at the end of a list.
  for (std::size_t number = 9; number > call.arguments(); --number) {
    replace_all(form, ", [$" + std::to_string(number) + "])", ")");
    replace_all(form, ", [[$" + std::to_string(number) + "]])", ")");
  }

  std::string result;
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (form[i] != '$' || !is_digit(at(form, i + 1))) {
      result += form[i];
      continue;
    }
    const auto index = static_cast<std::size_t>(form[++i] - '1');
    if (result.ends_with('[') && at(form, i + 1) == ']') {
      result.pop_back();
      result += call.as_argument(index);
      ++i;
    } else {
      result += call.content(index);
    }
  }
  return result;
}

}  // namespace acm4::upgrade
