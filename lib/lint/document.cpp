#include "lint/document.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

const MacroFile& within_size(const MacroFile& file) {
  if (file.text.size() > std::numeric_limits<std::int32_t>::max())
    throw std::length_error(file.path + " is too large to lint");
  return file;
}

// Where runs of `]` and `)` follow a whole definition, if the parser has found nothing else.
std::vector<std::size_t> find_spare_closers(std::string_view text, const Tree& tree) {
  std::vector<std::size_t> places;
  const std::vector<Node>& nodes = tree.root.children;
  for (const ParseError& error : tree.errors) {
    const auto node = std::ranges::upper_bound(nodes, error.offset, {}, &Node::end);
    if (node == nodes.begin() || node == nodes.end() || !node->is(Node::Kind::kText) ||
        !(node - 1)->is(Node::Kind::kCall) || skip(text, node->begin, [](char c) {
                                                return is_space(c) || is_one_of(c, "])");
                                              }) <= error.offset)
      return {};
    if (places.empty() || places.back() < node->begin) places.push_back(error.offset);
  }
  return places;
}

}  // namespace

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

Dialect dialect_of(Language language, const LintSettings& settings) {
  if (language == Language::kPlain)
    return {settings.quotes.value_or(Quotes::traditional()), Role::kText};
  return {{}, language == Language::kSugar ? Role::kText : Role::kShell};
}

Document::Document(Workspace& workspace, const MacroFile& source, const LintSettings& settings)
    : file(within_size(source)),
      lines(file.text),
      language(language_of(file, settings)),
      dialect(dialect_of(language, settings)),
      macros(workspace, file, language, dialect, settings.macro_folders),
      text(file.text) {
  tree = parse(text, dialect, macros);
  if (language == Language::kAutoconf && holds_only_macros())
    spare_closers = find_spare_closers(text, tree);
  if (spare_closers.empty()) imbalances = find_imbalances(text, tree, dialect, macros);
  if (!imbalances.empty()) {
    text = repaired_.emplace(text, imbalances, dialect.quotes).text();
    tree = parse(text, dialect, macros);
  }
  outline.emplace(text, tree.root, dialect);
  const auto frames_script = [this](const CallSite* site) {
    return site->call->name == "AC_INIT" ||
           (site->call->name == "AC_OUTPUT" && macros.configure() == &file);
  };
  is_configure = language == Language::kAutoconf &&
                 std::ranges::any_of(outline->fragments[0].calls, frames_script);
}

int Document::next_code_line(int line) const {
  for (; line <= lines.line_count(); ++line) {
    const std::string_view content = trim(lines.text_of(line));
    if (!content.empty() && content[0] != '#' && without_m4_prefix(name_at(content, 0)) != "dnl")
      break;
  }
  return line;
}

std::string_view Document::argument(const CallSite& site, std::size_t index) const {
  const auto& arguments = site.call->children;
  return index < arguments.size() ? content_of(text, arguments[index])
                                  : text.substr(site.call->end, 0);
}

std::string Document::quoted(std::string_view part) const {
  return dialect.quotes.open + std::string(part) + dialect.quotes.close;
}

const CallSite* Document::top_level_call_around(std::size_t offset) const {
  const auto& calls = outline->fragments[0].calls;
  const auto next = std::ranges::upper_bound(
      calls, offset, {}, [](const CallSite* site) { return site->call->begin; });
  return next != calls.begin() && offset < (*(next - 1))->call->end ? *(next - 1) : nullptr;
}

}  // namespace acm4::lint
