#include "syntax/habits.hpp"

#include "syntax/text.hpp"

namespace acm4::syntax {

bool written_as_call(std::string_view text, std::string_view name, std::size_t parenthesis,
                     const Quotes& quotes) {
  if (!looks_like_macro(name)) return false;
  const auto start = static_cast<std::size_t>(name.data() - text.data());
  const bool quoted = !quotes.open.empty() && text.substr(parenthesis + 1).starts_with(quotes.open);
  if (parenthesis > start + name.size()) return quoted;
  return quoted || has_macro_prefix(name);
}

bool ends_case_pattern(std::string_view text, std::size_t offset) {
  std::string_view pattern = line_before(text, offset);
  for (const std::string_view lead : {";;", " in "}) {
    if (const auto found = pattern.rfind(lead); found != kNowhere) {
      pattern.remove_prefix(found + lead.size());
    }
  }
  pattern = trim(pattern);
  int brackets = 0;
  char quote = '\0';
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char c = pattern[i];
    if (c == '\\') {
      ++i;
    } else if (quote != '\0') {
      quote = c == quote ? '\0' : quote;
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == '[' || c == ']') {
      brackets += c == '[' ? 1 : -1;
      if (brackets < 0) return false;
    } else if (is_blank(c) && brackets == 0) {
      const char before = at(pattern, skip_back(pattern, i, is_blank) - 1);
      if (before != '|' && at(pattern, skip(pattern, i, is_blank)) != '|') return false;
    } else if (c == '(' || c == ')') {
      return false;
    }
  }
  return !pattern.empty() && !has_macro_prefix(name_at(pattern, pattern[0] == '[' ? 1 : 0));
}

bool in_shell_string(std::string_view text, std::size_t offset) {
  const std::string_view line = line_before(text, offset);
  char quote = '\0';
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '\\' && quote != '\'') {
      ++i;
    } else if (quote != '\0') {
      quote = line[i] == quote ? '\0' : quote;
    } else if (line[i] == '"' || line[i] == '\'') {
      quote = line[i];
    }
  }
  const std::string_view rest = text.substr(offset, 400);
  return quote != '\0' && rest.substr(0, line_end(rest, 0)).find(quote) != kNowhere;
}

std::size_t run_together(std::string_view word, const Vocabulary& vocabulary) {
  if (word.size() > 100 || !looks_like_macro(word.substr(0, 7))) return 0;
  for (std::size_t size = word.size() - 1; size > 4; --size) {
    if (vocabulary.is_macro(word.substr(0, size))) return size;
  }
  // An unknown macro shows by the change of case.
  const std::size_t capitals = skip(word, 0, [](char c) { return !is_lower(c); });
  return capitals > 6 && capitals < word.size() && word[capitals - 1] != '_' ? capitals : 0;
}

}  // namespace acm4::syntax
