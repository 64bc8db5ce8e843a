#include "lint/check.hpp"

#include <algorithm>

namespace acm4::lint {

bool Check::is_explained() const {
  return std::ranges::any_of(findings, [](const Finding& finding) {
    return finding.severity == Severity::kError || finding.breaks_expansion;
  });
}

Span Check::line_span(int line) const {
  const std::string_view content = trim(document.lines.text_of(line));
  const auto begin = static_cast<std::size_t>(content.data() - document.file.text.data());
  return {begin, begin + content.size()};
}

std::string shown(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  const std::size_t size = std::min(line_end(text.substr(0, kLongest), 0), kLongest);
  return "'" + std::string(text.substr(0, size)) + (size < text.size() ? "...'" : "'");
}

std::string program_of(const Passage& passage, const ShellScript::Command& command) {
  if (command.assignments == command.words.size()) return {};
  std::string_view word = command.words[command.assignments].in(passage.text);
  word.remove_prefix(word.size() - std::min<std::size_t>(word.size(), 64));
  word = word.substr(0, skip_back(word, word.size(), [](char c) { return !in_name(c); }));
  std::string name(word.substr(skip_back(word, word.size(), in_name)));
  for (char& c : name) c = is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
  return name;
}

}  // namespace acm4::lint
