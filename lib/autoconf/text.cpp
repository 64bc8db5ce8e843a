#include "autoconf/text.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace acm4::autoconf {

std::string_view trim_start(std::string_view text, std::string_view bytes) {
  return text.substr(std::min(text.find_first_not_of(bytes), text.size()));
}

std::string_view trim_end(std::string_view text, std::string_view bytes) {
  return text.substr(0, text.find_last_not_of(bytes) + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!(text = trim_start(text, separators)).empty()) {
    pieces.push_back(text.substr(0, text.find_first_of(separators)));
    text.remove_prefix(pieces.back().size());
  }
  return pieces;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_word));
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

void replace_visible_quadrigraphs(std::string& text) {
  // Where two share an @, the one that is earlier in this table wins.
  static constexpr std::pair<std::string_view, std::string_view> kQuadrigraphs[] = {
      {"@<:@", "["}, {"@:>@", "]"}, {"@{:@", "("}, {"@:}@", ")"}, {"@S|@", "$"}, {"@%:@", "#"},
  };
  if (text.find('@') == std::string::npos) return;
  for (const auto& [from, to] : kQuadrigraphs) replace_all(text, from, to);
}

void replace_quadrigraphs(std::string& text) {
  replace_visible_quadrigraphs(text);
  replace_all(text, kEmptyQuadrigraph, "");
}

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace acm4::autoconf
