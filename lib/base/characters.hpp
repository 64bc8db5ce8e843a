// The classes of characters, for the whole project. They are those of the C locale, whatever the
// user's locale is, since m4 works on bytes.
#pragma once

#include <array>
#include <climits>
#include <string_view>

namespace acm4 {

constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }

// The names of m4, of the shell and of C are all made of the same characters.
constexpr bool starts_name(char c) { return is_letter(c) || c == '_'; }
constexpr bool continues_name(char c) { return starts_name(c) || is_digit(c); }

// Any white space, newlines included.
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline constexpr std::string_view kSpaces = " \t\n\v\f\r";

// White space within a line. The carriage return of a CRLF line end counts.
constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

// The sets are short, so a call of memchr would take longer than the search.
constexpr bool is_one_of(char c, std::string_view set) {
  for (const char member : set) {  // NOLINT(readability-use-anyofallof)
    if (member == c) return true;
  }
  return false;
}

// A class as a table, for the loops that see every byte of a project.
class CharacterTable {
 public:
  constexpr explicit CharacterTable(bool (*test)(char)) {
    for (std::size_t i = 0; i < table_.size(); ++i) table_[i] = test(static_cast<char>(i));
  }
  constexpr bool operator()(char c) const { return table_[static_cast<unsigned char>(c)]; }

 private:
  std::array<bool, UCHAR_MAX + 1> table_{};
};

constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace acm4
