#include "diagnostics/m4sugar_error.hpp"

#include <charconv>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"

namespace acm4 {
namespace {

constexpr std::string_view kLabel = ": error: ";
constexpr std::string_view kEntryEnd = " is expanded from...";
constexpr std::string_view kStackEnd = ": the top level\n";

}  // namespace

std::optional<Diagnostic> parse_m4sugar_error(std::string_view text) {
  const std::size_t label = text.find(kLabel);
  const std::size_t colon = text.substr(0, label).rfind(':');
  Diagnostic error;
  if (label == kNowhere || colon == kNowhere ||
      std::from_chars(&text[colon + 1], &text[label], error.location.line).ptr != &text[label]) {
    return std::nullopt;
  }
  error.location.file = text.substr(0, colon);

  const bool has_stack = text.ends_with(kStackEnd);
  text = trim_end(text.substr(label + kLabel.size()), "\n");
  for (std::size_t newline = 0; has_stack && (newline = text.rfind('\n')) != kNowhere;) {
    const std::string_view line = text.substr(newline + 1);
    if (!error.stack.empty() && !line.ends_with(kEntryEnd)) break;
    error.stack.emplace(error.stack.begin(), line);
    text = text.substr(0, newline);
  }
  error.message = text;
  replace_quadrigraphs(error.message);
  return error;
}

StackEntry parse_stack_entry(std::string_view line) {
  line = line.substr(0, line.rfind(kEntryEnd));
  const std::size_t colon = line.rfind(": ");
  if (colon == kNowhere) return {"", line};
  return {line.substr(0, colon), line.substr(colon + 2)};
}

}  // namespace acm4
