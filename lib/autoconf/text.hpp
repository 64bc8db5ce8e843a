// Small operations on text that the drivers share. Text is bytes, whatever the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace acm4::autoconf {

inline constexpr std::string_view kBlanks = " \t\n\v\f\r";

constexpr bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_word(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || is_digit(byte) ||
         byte == '_';
}

std::string_view trim_start(std::string_view text, std::string_view bytes = kBlanks);
std::string_view trim_end(std::string_view text, std::string_view bytes = kBlanks);

// The pieces between any of `separators`, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

// These remove from the start of `text` what they give. The newline goes too, but is not given.
std::string_view take_line(std::string_view& text);
std::string_view take_word(std::string_view& text);

void replace_all(std::string& text, std::string_view from, std::string_view to);

inline constexpr std::string_view kEmptyQuadrigraph = "@&t@";

// Turns @<:@ into [, and so on. The first leaves the empty quadrigraph, which is replaced last.
void replace_visible_quadrigraphs(std::string& text);
void replace_quadrigraphs(std::string& text);

// The value of an environment variable; empty if it is not set.
std::string environment(const char* name);

}  // namespace acm4::autoconf
