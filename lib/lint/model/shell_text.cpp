#include "lint/model/shell_text.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

bool is_mark(char c) { return c == kCallMark || c == kParameterMark; }

std::optional<VariableRead> read_at(std::string_view text, std::size_t dollar) {
  const std::size_t backslashes =
      dollar - skip_back(text, dollar, [](char c) { return c == '\\'; });
  const bool has_brace = at(text, dollar + 1) == '{';
  const std::size_t begin = dollar + (has_brace ? 2 : 1);
  if (backslashes % 2 == 1 || at(text, dollar - 1) == '$' || !starts_name(at(text, begin)))
    return std::nullopt;
  const std::string_view name = name_at(text, begin);
  const char next = at(text, begin + name.size());
  if (is_mark(next)) return std::nullopt;
  return VariableRead{name, {dollar, begin + name.size()}, has_brace && is_one_of(next, ":-=+?")};
}

}  // namespace

std::vector<VariableRead> reads_in(const Fragment& fragment, Span span) {
  using Zone = ShellScript::Zone;
  std::vector<VariableRead> reads;
  const std::string_view text = fragment.text;
  // Text that has not been parsed is a value or a message.
  const bool may_quote = fragment.script == nullptr && fragment.role == Role::kWord;
  char open_quote = '\0';
  for (std::size_t i = span.begin; i < span.end; ++i) {
    if (may_quote && is_one_of(text[i], "'\"") && (open_quote == '\0' || open_quote == text[i]))
      open_quote = open_quote == '\0' ? text[i] : '\0';
    if (text[i] != '$' || open_quote == '\'') continue;
    const Zone zone = fragment.script != nullptr ? fragment.script->zones[i] : Zone::kCode;
    if (zone != Zone::kCode && zone != Zone::kDoubleQuotes) continue;
    if (const auto read = read_at(text, i)) reads.push_back(*read);
  }
  return reads;
}

std::vector<VariableRead> reads_in(const Fragment& fragment) {
  return reads_in(fragment, {0, fragment.text.size()});
}

std::vector<std::string_view> names_read_in(std::string_view text) {
  std::vector<std::string_view> names;
  for (auto i = text.find('$'); i != kNowhere; i = text.find('$', i + 1)) {
    if (const auto read = read_at(text, i)) names.push_back(read->name);
  }
  return names;
}

bool is_computed(std::string_view text) {
  return text.find(kCallMark) != kNowhere || text.find(kParameterMark) != kNowhere;
}

bool is_literal(std::string_view text) {
  return !is_computed(text) && text.find_first_of("$`") == kNowhere;
}

bool is_named_like_a_copy(std::string_view name) {
  const std::string lower = lower_case(name);
  return std::ranges::any_of(split("sav old orig prev bak back tmp temp user keep hold stor"),
                             [&](auto part) { return contains(lower, part); });
}

bool runs_a_command(std::string_view text) { return contains(text, "`") || contains(text, "$("); }

std::string without_quotes(std::string_view word) {
  std::string bare(word);
  std::erase_if(bare, [](char c) { return is_one_of(c, "\"'"); });
  return bare;
}

std::string_view sole_variable(std::string_view word) {
  if (word.size() > 2 && word.starts_with('"') && word.ends_with('"'))
    word = word.substr(1, word.size() - 2);
  if (!word.starts_with('$')) return {};
  word.remove_prefix(1);
  if (word.starts_with('{') && word.ends_with('}')) word = word.substr(1, word.size() - 2);
  return is_name(word) ? word : std::string_view();
}

}  // namespace acm4::lint
