#include "lint/document.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

Language language_of(const MacroFile& file, const LintSettings& settings) {
  const std::string_view name = base_name(file.path);
  if (settings.quotes && *settings.quotes != Quotes{}) return Language::kPlain;
  if (name.ends_with(".ac") || name == "configure.in") return Language::kAutoconf;
  if (name.ends_with(".at")) return Language::kAutotest;
  if (name.ends_with(".as") || name.ends_with(".m4sh")) return Language::kM4sh;
  if (!settings.quotes && detect_quotes(file.text) != Quotes{}) return Language::kPlain;
  bool autoconf = false;
  bool autotest = false;
  for_each_name(file.text, [&](std::string_view word) {
    if (word.starts_with('_')) word.remove_prefix(1);
    if (!has_macro_prefix(word) || word.starts_with("m4_")) return;
    (word.starts_with("AT_") ? autotest : autoconf) = true;
  });
  return autoconf ? Language::kAutoconf : autotest ? Language::kAutotest : Language::kSugar;
}

const MacroFile& within_size(const MacroFile& file) {
  if (file.text.size() > std::numeric_limits<std::int32_t>::max())
    throw std::length_error(file.path + " is too large to lint");
  return file;
}

Dialect dialect_of(Language language, const LintSettings& settings) {
  if (language == Language::kPlain)
    return {settings.quotes.value_or(Quotes::traditional()), Role::kText};
  return {{}, language == Language::kSugar ? Role::kText : Role::kShell};
}

}  // namespace

Document::Document(Workspace& workspace, const MacroFile& source, const LintSettings& settings)
    : file(within_size(source)),
      lines(file.text),
      language(language_of(file, settings)),
      dialect(dialect_of(language, settings)),
      macros(workspace, file, language, dialect, settings.macro_folders),
      text(file.text),
      tree(parse(text, dialect, macros)) {
  imbalances = find_imbalances(text, tree, dialect, macros);
  if (!imbalances.empty()) {
    text = repaired_.emplace(text, imbalances, dialect.quotes).text();
    tree = parse(text, dialect, macros);
  }
  outline.emplace(text, tree.root, dialect);
  is_configure = language == Language::kAutoconf &&
                 std::ranges::any_of(outline->fragments[0].calls, [](const CallSite* site) {
                   return site->call->name == "AC_INIT";
                 });
}

int Document::next_code_line(int line) const {
  for (; line <= lines.line_count(); ++line) {
    const std::string_view content = trim(lines.text_of(line));
    if (!content.empty() && content[0] != '#' && without_m4_prefix(name_at(content, 0)) != "dnl")
      break;
  }
  return line;
}

Span Document::span_of(std::string_view part) const {
  const auto begin = static_cast<std::size_t>(part.data() - text.data());
  return {begin, begin + part.size()};
}

std::string_view Document::argument(const CallSite& site, std::size_t index) const {
  const auto& arguments = site.call->children;
  return index < arguments.size() ? content_of(text, arguments[index])
                                  : text.substr(site.call->end, 0);
}

std::string Document::quoted(std::string_view part) const {
  return dialect.quotes.open + std::string(part) + dialect.quotes.close;
}

const CallSite* Document::top_level_call(int line) const {
  const auto& calls = outline->fragments[0].calls;
  const auto line_of_site = [&](const CallSite* site) { return line_of(site->call->begin); };
  const auto found = std::ranges::lower_bound(calls, line, {}, line_of_site);
  return found != calls.end() && line_of_site(*found) == line ? *found : nullptr;
}

}  // namespace acm4::lint
