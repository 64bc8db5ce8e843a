#include "syntax/text.hpp"

#include <algorithm>

namespace acm4::syntax {

std::string_view trim(std::string_view text) {
  text.remove_prefix(skip(text, 0, is_space));
  return text.substr(0, skip_back(text, text.size(), is_space));
}

std::string_view name_at(std::string_view text, std::size_t from) {
  from = std::min(from, text.size());
  return text.substr(from, skip(text, from, in_name) - from);
}

bool is_name(std::string_view text) {
  return starts_name(at(text, 0)) && skip(text, 0, in_name) == text.size();
}

std::size_t line_end(std::string_view text, std::size_t from) {
  return std::min(text.find('\n', from), text.size());
}

std::string_view line_before(std::string_view text, std::size_t offset) {
  const std::size_t reach = std::min<std::size_t>(offset, 400);
  const std::string_view part = text.substr(offset - reach, reach);
  return part.substr(part.rfind('\n') + 1);
}

int indent_at(std::string_view text, std::size_t offset) {
  int width = 0;
  for (std::size_t i = offset - line_before(text, offset).size(); i < offset; ++i) {
    if (!is_blank(text[i])) break;
    width += text[i] == '\t' ? 8 - width % 8 : 1;
  }
  return width;
}

std::size_t find_name(std::string_view text, std::string_view name, std::size_t from) {
  for (from = text.find(name, from); from != kNowhere; from = text.find(name, from + 1)) {
    if (!in_name(at(text, from - 1)) && !in_name(at(text, from + name.size()))) break;
  }
  return from;
}

bool is_among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (auto i = list.find(word); i != kNowhere; i = list.find(word, i + 1)) {
    const std::size_t end = i + word.size();
    if ((i == 0 || list[i - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
      return !contains(word, " ");
    }
  }
  return false;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t i = skip(text, 0, is_space); i < text.size();) {
    const std::size_t end = skip(text, i, [](char c) { return !is_space(c); });
    words.push_back(text.substr(i, end - i));
    i = skip(text, end, is_space);
  }
  return words;
}

std::vector<std::vector<std::string_view>> table_rows(std::string_view text) {
  std::vector<std::vector<std::string_view>> rows;
  for (std::size_t i = 0; i < text.size(); i = line_end(text, i) + 1) {
    auto words = split_words(text.substr(i, line_end(text, i) - i));
    if (!words.empty() && !words[0].starts_with('#')) rows.push_back(std::move(words));
  }
  return rows;
}

}  // namespace acm4::syntax
