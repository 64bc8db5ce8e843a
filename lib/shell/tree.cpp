// Looking things up in a parsed script.
#include "shell/tree.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::shell {
namespace {

template <typename Spans>
bool any_holds(const Spans& spans, std::size_t offset) {
  const auto next = std::ranges::upper_bound(spans, offset, {}, &Span::begin);
  return next != spans.begin() && (next - 1)->holds(offset);
}

std::size_t begin_of(const Command* command) { return command->span.begin; }

Span span_of(const List& list) {
  return list.empty() ? Span() : Span{list.front()->span.begin, list.back()->span.end};
}

}  // namespace

std::optional<std::string> Word::literal() const {
  std::string text;
  for (const Part& part : parts) {
    if (part.kind != Part::Kind::kText) return std::nullopt;
    text += part.text;
  }
  return text;
}

const Part* Word::sole_parameter() const {
  const bool is_sole =
      parts.size() == 1 && parts[0].kind == Part::Kind::kParameter && parts[0].operation == 0;
  return is_sole ? parts.data() : nullptr;
}

std::vector<Span> Script::conditions_around(std::size_t offset) const {
  constexpr std::size_t kMostConditions = 100;
  std::vector<Span> conditions;
  for (const List* list = &root; conditions.size() < kMostConditions;) {
    const auto next = std::ranges::upper_bound(*list, offset, {}, begin_of);
    if (next == list->begin() || !(*(next - 1))->span.holds(offset)) break;
    const Command& command = **(next - 1);
    auto first = next - 1;
    while ((*first)->joint == Command::Joint::kPipe && first != list->begin()) --first;
    if ((*first)->joint != Command::Joint::kNone && first != list->begin())
      conditions.push_back((*(first - 1))->span);

    const auto clause = std::ranges::upper_bound(command.clauses, offset, {},
                                                 [](const Clause& one) { return one.span.end; });
    if (clause == command.clauses.end()) break;
    const bool is_in_body = clause->span.holds(offset);
    list = is_in_body ? &clause->body : &clause->condition;
    if (command.kind == Command::Kind::kCase || command.kind == Command::Kind::kFor) {
      if (is_in_body) conditions.push_back(command.words.back());
    } else if (is_in_body) {
      if (command.has_condition()) conditions.push_back(span_of(clause->condition));
    } else if (clause != command.clauses.begin()) {
      conditions.emplace_back();  // The condition of an `elif` lies in an `else`.
    }
  }
  return conditions;
}

const Command* Script::command_at(std::size_t offset) const {
  // The commands inside a word come after the command that holds it, so look back a little.
  constexpr int kMostInnerCommands = 30;
  auto next = std::ranges::upper_bound(commands, offset, {}, begin_of);
  for (int tries = 0; next != commands.begin() && tries < kMostInnerCommands; ++tries) {
    if (any_holds((*--next)->words, offset)) return *next;
  }
  return nullptr;
}

bool Script::in_pattern(std::size_t offset) const { return any_holds(patterns, offset); }
bool Script::in_function(std::size_t offset) const { return any_holds(functions, offset); }

std::size_t assignment_prefix(std::string_view word) {
  std::size_t end = skip(word, 0, continues_parameter);
  if (end == 0 || is_digit(word[0])) return 0;
  if (at(word, end) == '+') ++end;
  return at(word, end) == '=' ? end + 1 : 0;
}

}  // namespace acm4::shell
