#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

namespace acm4 {

std::string_view name_at(std::string_view text, std::size_t from) {
  from = std::min(from, text.size());
  static constexpr CharacterTable kIsInName(continues_name);
  return text.substr(from, skip(text, from, std::cref(kIsInName)) - from);
}

bool is_name(std::string_view text) {
  return starts_name(at(text, 0)) && skip(text, 0, continues_name) == text.size();
}

std::size_t line_end(std::string_view text, std::size_t from) {
  return std::min(text.find('\n', from), text.size());
}

std::string_view line_before(std::string_view text, std::size_t offset) {
  constexpr std::size_t kLongest = 400;
  const std::size_t reach = std::min(offset, kLongest);
  const std::string_view part = text.substr(offset - reach, reach);
  return part.substr(part.rfind('\n') + 1);
}

int indent_at(std::string_view text, std::size_t offset) {
  int width = 0;
  for (std::size_t i = offset - line_before(text, offset).size(); i < offset; ++i) {
    if (!is_blank(text[i])) break;
    width += text[i] == '\t' ? kTabWidth - width % kTabWidth : 1;
  }
  return width;
}

std::size_t find_name(std::string_view text, std::string_view name, std::size_t from) {
  for (from = text.find(name, from); from != kNowhere; from = text.find(name, from + 1)) {
    if (!continues_name(at(text, from - 1)) && !continues_name(at(text, from + name.size()))) break;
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

std::vector<std::vector<std::string_view>> table_rows(std::string_view text) {
  std::vector<std::vector<std::string_view>> rows;
  for (std::size_t i = 0; i < text.size(); i = line_end(text, i) + 1) {
    auto words = split(text.substr(i, line_end(text, i) - i));
    if (!words.empty() && !words[0].starts_with('#')) rows.push_back(std::move(words));
  }
  return rows;
}

std::string_view name_before(std::string_view text, std::size_t end) {
  const std::size_t start = skip_back(text, end, continues_name);
  return text.substr(start, end - start);
}

std::string_view trim_start(std::string_view text, std::string_view bytes) {
  return text.substr(skip(text, 0, [bytes](char c) { return is_one_of(c, bytes); }));
}

std::string_view trim_end(std::string_view text, std::string_view bytes) {
  return text.substr(0,
                     skip_back(text, text.size(), [bytes](char c) { return is_one_of(c, bytes); }));
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  std::array<bool, 256> is_separator{};
  for (const char c : separators) is_separator[static_cast<unsigned char>(c)] = true;
  const auto separates = [&is_separator](char c) {
    return is_separator[static_cast<unsigned char>(c)];
  };
  for (std::size_t begin = 0; (begin = skip(text, begin, separates)) < text.size();) {
    const std::size_t end = skip(text, begin, std::not_fn(separates));
    pieces.push_back(text.substr(begin, end - begin));
    begin = end;
  }
  return pieces;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  const std::string_view word(text.begin(), std::ranges::find_if_not(text, continues_name));
  text.remove_prefix(word.size());
  return word;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return;
  std::string result;
  result.reserve(text.size());
  std::size_t next = 0;
  for (; found != std::string::npos; found = text.find(from, next)) {
    result.append(text, next, found - next).append(to);
    next = found + from.size();
  }
  text = std::move(result.append(text, next));
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(skip(text, 0, is_space));
  return text.substr(0, skip_back(text, text.size(), is_space));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), to_lower);
  return lower;
}

std::string shell_quoted(std::string_view text) {
  std::string inside(text);
  replace_all(inside, "'", R"('\'')");
  return "'" + inside + "'";
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) { return continues_name(c) || is_one_of(c, "+,-./:=@"); };
  return !text.empty() && skip(text, 0, is_plain) == text.size() ? std::string(text)
                                                                 : shell_quoted(text);
}

std::strong_ordering compare_versions(std::string_view first, std::string_view second) {
  // Without its leading zeros, a longer number is a greater one, however many digits it has.
  const auto numbers = [](std::string_view version) {
    std::vector<std::pair<std::size_t, std::string_view>> found;
    for (const std::string_view number : split(version, ".")) {
      const std::string_view digits = trim_start(number, "0");
      found.emplace_back(digits.size(), digits);
    }
    return found;
  };
  return numbers(first) <=> numbers(second);
}

}  // namespace acm4
