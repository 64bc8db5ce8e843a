// Looking things up in a parsed script.
#include <algorithm>

#include "base/text.hpp"
#include "syntax/shell_parser.hpp"

namespace acm4::syntax {
namespace {

bool any_holds(const std::vector<Span>& spans, std::size_t offset) {
  const auto next = std::ranges::upper_bound(spans, offset, {}, &Span::begin);
  return next != spans.begin() && (next - 1)->holds(offset);
}

}  // namespace

const ShellScript::Branch* ShellScript::branch_at(std::size_t offset) const {
  const auto next =
      std::ranges::upper_bound(branches, offset, {}, [](const Branch& b) { return b.span.begin; });
  for (auto index = static_cast<int>(next - branches.begin()) - 1; index >= 0;) {
    const Branch& branch = branches[static_cast<std::size_t>(index)];
    if (branch.span.holds(offset)) return &branch;
    index = branch.outer;
  }
  return nullptr;
}

const ShellScript::Command* ShellScript::command_at(std::size_t offset) const {
  // The commands inside a word come after the command that holds it, so look back a little.
  constexpr int kMostInnerCommands = 30;
  auto next = std::ranges::upper_bound(commands, offset, {},
                                       [](const Command& c) { return c.words[0].begin; });
  for (int tries = 0; next != commands.begin() && tries < kMostInnerCommands; ++tries) {
    if (any_holds((--next)->words, offset)) return &*next;
  }
  return nullptr;
}

bool ShellScript::in_pattern(std::size_t offset) const { return any_holds(patterns, offset); }

bool ShellScript::in_function(std::size_t offset) const { return any_holds(functions, offset); }

std::size_t assignment_prefix(std::string_view word) {
  std::size_t end = skip(
      word, 0, [](char c) { return continues_name(c) || c == kCallMark || c == kParameterMark; });
  if (end == 0 || is_digit(word[0])) return 0;
  if (at(word, end) == '+') ++end;
  return at(word, end) == '=' ? end + 1 : 0;
}

}  // namespace acm4::syntax
