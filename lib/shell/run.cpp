// What words expand to.
#include "shell/run.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::shell {
namespace {

Texts literal_texts(Arena& arena, std::string_view text) {
  return {arena.keep(TextList(&text, 1))};
}

bool may_split(std::string_view text) {
  return text.empty() || text.find_first_of(" \t\n*?[\x02") != kNowhere;
}

}  // namespace

bool Arm::holds(const Arm& inner) const {
  const Arm* arm = &inner;
  while (arm->depth > depth) arm = arm->outer;
  return arm == this;
}

const Value* Run::value_of(std::string_view name, const State& state) const {
  const std::optional<Variable> variable = store.find(name);
  return variable ? &store.get(state, *variable) : nullptr;
}

Texts Run::texts_of(const Part& part, const State& state) const {
  Arena& arena = store.arena();
  if (part.kind == Part::Kind::kText) return literal_texts(arena, part.text);
  if (part.kind == Part::Kind::kCommands && outputs.contains(part.commands))
    return outputs.at(part.commands);
  if (part.kind != Part::Kind::kParameter || part.operation == '%') return Texts::unknown();

  const Value* const value = value_of(part.text, state);
  const Texts all = value != nullptr ? value->texts : Texts::unknown_or_unset();
  Texts present = part.has_colon ? without(arena, all, "") : all;
  present.may_be_unset = false;
  if (part.operation == '+' && !present.is_impossible()) present = texts_of(*part.operand, state);
  if (!all.may_be_unset && !(part.has_colon && all.may_be(""))) return present;
  const bool has_default = is_one_of(part.operation, "-=");
  const Texts absent = has_default ? texts_of(*part.operand, state) : literal_texts(arena, "");
  return present.is_impossible() ? absent : either_of(arena, present, absent);
}

Texts Run::texts_of(const Word& word, const State& state) const {
  if (word.parts.empty()) return literal_texts(store.arena(), "");
  Texts texts = texts_of(word.parts[0], state);
  for (const Part& part : std::span(word.parts).subspan(1))
    texts = one_after_another(store.arena(), texts, texts_of(part, state));
  return texts;
}

Fields Run::fields_of(std::span<const Word> words, const State& state) const {
  const Value* const separators = value_of("IFS", state);
  const bool splits_at_spaces =
      separators == nullptr || separators->base().is(Value::Source::kInherited) ||
      std::ranges::all_of(separators->texts.options, [](auto one) { return one.starts_with(' '); });
  Fields fields;
  for (const Word& word : words) {
    const Texts texts = texts_of(word, state);
    const bool is_whole = std::ranges::all_of(word.parts, [&](const Part& part) {
      if (part.kind == Part::Kind::kParameter && part.text == "@") return false;
      return part.is_quoted || ((splits_at_spaces || part.kind == Part::Kind::kText) &&
                                std::ranges::none_of(texts_of(part, state).options, may_split));
    });
    const std::optional<std::string_view> literal = texts.sole_literal();
    if (is_whole) {
      fields.known.push_back(texts);
    } else if (literal && splits_at_spaces && literal->find_first_of("*?[") == kNowhere &&
               std::ranges::none_of(word.parts, &Part::is_quoted)) {
      for (const std::string_view field : split(*literal))
        fields.known.push_back(literal_texts(store.arena(), field));
    } else {
      fields.are_all = false;
      break;
    }
  }
  return fields;
}

}  // namespace acm4::shell
