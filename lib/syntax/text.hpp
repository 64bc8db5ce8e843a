// Small questions about text, in the C locale.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace acm4::syntax {

inline constexpr std::size_t kNowhere = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
constexpr bool starts_name(char c) { return is_letter(c) || c == '_'; }
constexpr bool in_name(char c) { return starts_name(c) || is_digit(c); }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || c == '\n' || c == '\f' || c == '\v'; }
constexpr bool is_one_of(char c, std::string_view set) { return set.find(c) != kNowhere; }
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != kNowhere;
}

// NUL beyond either end, so that `at(text, offset - 1)` is safe too.
constexpr char at(std::string_view text, std::size_t offset) {
  return offset < text.size() ? text[offset] : '\0';
}

// The first offset from `from` on whose byte fails `test`.
template <typename Test>
constexpr std::size_t skip(std::string_view text, std::size_t from, Test test) {
  while (from < text.size() && test(text[from])) ++from;
  return from;
}

// The least offset such that all bytes from it up to `end` pass `test`.
template <typename Test>
constexpr std::size_t skip_back(std::string_view text, std::size_t end, Test test) {
  while (end > 0 && test(text[end - 1])) --end;
  return end;
}

std::string_view trim(std::string_view text);
// The run of name characters that starts at `from`.
std::string_view name_at(std::string_view text, std::size_t from);
bool is_name(std::string_view text);
// The offset of the next newline, or the end.
std::size_t line_end(std::string_view text, std::size_t from);
// What precedes `offset` on its line; of a huge line, only the last part.
std::string_view line_before(std::string_view text, std::size_t offset);
// The width of the white space that starts the line of `offset`.
int indent_at(std::string_view text, std::size_t offset);
// Where `name` next stands as a whole name, or kNowhere.
std::size_t find_name(std::string_view text, std::string_view name, std::size_t from = 0);
// Whether `word` is in a list whose words are separated by single spaces.
bool is_among(std::string_view word, std::string_view list);
std::vector<std::string_view> split_words(std::string_view text);
// The words of each line of a data file that is not empty or a `#` comment.
std::vector<std::vector<std::string_view>> table_rows(std::string_view text);

}  // namespace acm4::syntax
