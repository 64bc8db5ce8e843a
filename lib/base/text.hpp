// Small operations on text. Text is bytes, and an offset counts bytes from 0.
#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/characters.hpp"

namespace acm4 {

// The offset that a search gives when it finds nothing.
inline constexpr std::size_t kNowhere = std::string_view::npos;

inline constexpr int kTabWidth = 8;

// Looking at text.

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != kNowhere;
}

// The byte at `offset`, or a NUL beyond either end, so that `at(text, offset - 1)` is safe too.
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

// Names.

bool is_name(std::string_view text);
// The run of name characters that starts at `from`, and the one that ends at `end`.
std::string_view name_at(std::string_view text, std::size_t from);
std::string_view name_before(std::string_view text, std::size_t end);
// Where `name` next stands as a whole name, or kNowhere.
std::size_t find_name(std::string_view text, std::string_view name, std::size_t from = 0);
// Whether `word` is in a list whose words are separated by single spaces.
bool is_among(std::string_view word, std::string_view list);

// Lines.

// The offset of the next newline, or of the end.
std::size_t line_end(std::string_view text, std::size_t from);
// What precedes `offset` on its line. Of a very long line it is only the last part, so that asking
// at every offset does not take quadratic time.
std::string_view line_before(std::string_view text, std::size_t offset);
// The width of the white space that starts the line of `offset`.
int indent_at(std::string_view text, std::size_t offset);

// Compares versions that are numbers between dots, such as 1.10 and 1.9.2, number by number. If one
// is the start of the other, the longer is the later.
std::strong_ordering compare_versions(std::string_view first, std::string_view second);
inline bool is_earlier(std::string_view version, std::string_view other) {
  return std::is_lt(compare_versions(version, other));
}

// Taking text apart.

std::string_view trim_start(std::string_view text, std::string_view bytes = kSpaces);
std::string_view trim_end(std::string_view text, std::string_view bytes = kSpaces);
std::string_view trim(std::string_view text);
// The pieces between any of `separators`, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = kSpaces);
// The words of each line of a data file, except for empty lines and `#` comments.
std::vector<std::vector<std::string_view>> table_rows(std::string_view text);
// Removes the first line from `text`, and gives it without its newline.
std::string_view take_line(std::string_view& text);
// Removes the name characters at the start of `text`, and gives them.
std::string_view take_word(std::string_view& text);

// Changing text.

void replace_all(std::string& text, std::string_view from, std::string_view to);
std::string lower_case(std::string_view text);
// The words of a list, with `separator` between them.
template <typename List>
std::string joined(const List& words, std::string_view separator = " ") {
  std::string text;
  bool is_first = true;
  for (const auto& word : words) {
    if (!is_first) text += separator;
    text += word;
    is_first = false;
  }
  return text;
}
// `text` as one word for a POSIX shell.
std::string shell_quoted(std::string_view text);
// The same for a command that a person reads: a word that needs no quotes gets none.
std::string shell_word(std::string_view text);

}  // namespace acm4
