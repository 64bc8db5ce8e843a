#include "lint/rules/shell_text.hpp"

#include "base/text.hpp"

namespace acm4::lint {

using namespace syntax;

std::vector<std::string_view> names_read_in(std::string_view text) {
  std::vector<std::string_view> names;
  for (auto i = text.find('$'); i != kNowhere; i = text.find('$', i + 1)) {
    const std::size_t backslashes = i - skip_back(text, i, [](char c) { return c == '\\'; });
    const std::size_t begin = i + (at(text, i + 1) == '{' ? 2 : 1);
    const std::string_view name = name_at(text, begin);
    if (backslashes % 2 == 0 && at(text, i - 1) != '$' && is_name(name) &&
        !is_computed(text.substr(begin + name.size(), 1)))
      names.push_back(name);
  }
  return names;
}

bool is_computed(std::string_view text) {
  return text.find(kCallMark) != kNowhere || text.find(kParameterMark) != kNowhere;
}

bool is_literal(std::string_view text) {
  return !is_computed(text) && text.find_first_of("$`") == kNowhere;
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
