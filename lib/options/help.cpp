// The layout of --help.
#include <algorithm>

#include "options/option.hpp"

namespace acm4 {
namespace {

constexpr std::size_t kHelpColumn = 30;
constexpr std::size_t kWidth = 79;

std::string spelling(const Option& option) {
  const bool has_long = !option.has(Option::kLetterOnly);
  std::string text = option.letter != 0 ? std::string("  -") + option.letter : "    ";
  if (has_long) text.append(option.letter != 0 ? ", --" : "  --").append(option.name);
  if (!option.alias.empty()) text.append(", --").append(option.alias);
  if (option.value.empty()) return text;
  if (option.has(Option::kOptionalValue)) {
    return text.append(has_long ? "[=" : "[").append(option.value).append("]");
  }
  return text.append(has_long ? "=" : " ").append(option.value);
}

std::string describe_one(const Option& option) {
  std::string text;
  std::string line = spelling(option);
  const auto end_line = [&] {
    text.append(line).append("\n");
    line.clear();
  };
  if (line.size() >= kHelpColumn - 1) end_line();
  for (std::string_view rest = option.help; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (line.size() >= kHelpColumn && line.size() + 1 + word.size() > kWidth) end_line();
    line.resize(std::max(line.size() + 1, kHelpColumn), ' ');
    line.append(word);
  }
  end_line();
  return text;
}

}  // namespace

std::string describe(const OptionTable& table) {
  std::string text;
  for (const Option& option : table) {
    if (option.help.empty()) continue;
    text += option.name.empty() ? "\n" + std::string(option.help) + "\n" : describe_one(option);
  }
  return text;
}

}  // namespace acm4
