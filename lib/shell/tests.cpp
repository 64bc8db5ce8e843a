// Conditions: `test`, the patterns of `case`, and variables that hold `:` or `false`.
#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "shell/interpreter.hpp"

namespace acm4::shell {
namespace {

constexpr std::array<std::string_view, 2> kStatuses = {"0", "1"};
constexpr std::size_t kComparisonSize = 3;

// A word that has one parameter, and otherwise only text.
struct Framed {
  // What the parameter must be for the word to be `literal`. There is no answer if the text around
  // it has unknown parts.
  std::optional<std::string_view> inside_of(std::string_view literal) const {
    if (!literal.starts_with(start) || !literal.substr(start.size()).ends_with(end))
      return std::nullopt;
    return literal.substr(start.size(), literal.size() - start.size() - end.size());
  }

  std::string start;
  const Part* parameter = nullptr;
  std::string end;
};

std::optional<Framed> framed(const Word& word) {
  Framed form;
  for (const Part& part : word.parts) {
    if (part.kind == Part::Kind::kText) {
      (form.parameter == nullptr ? form.start : form.end) += part.text;
    } else if (part.kind == Part::Kind::kParameter && form.parameter == nullptr) {
      form.parameter = &part;
    } else {
      return std::nullopt;
    }
  }
  return form.parameter != nullptr ? std::optional(form) : std::nullopt;
}

// The pattern for fnmatch(), if it is known and is more than plain text.
std::optional<std::string> glob_of(const Word& pattern) {
  std::string glob;
  bool is_special = false;
  for (const Part& part : pattern.parts) {
    if (part.kind != Part::Kind::kText) return std::nullopt;
    for (const char c : part.text) {
      is_special = is_special || (!part.is_quoted && is_one_of(c, "*?["));
      if (part.is_quoted && !continues_name(c)) glob += '\\';
      glob += c;
    }
  }
  return is_special ? std::optional(glob) : std::nullopt;
}

bool is_plain_number(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit) &&
         (text[0] != '0' || text.size() == 1);
}

// The text of a word that may be an operator. It is empty unless the word is one piece of text.
std::string_view sign_of(const Word& word) {
  return word.parts.size() == 1 && word.parts[0].kind == Part::Kind::kText ? word.parts[0].text
                                                                           : "";
}

}  // namespace

const Value& Interpreter::add_outcome(const std::vector<const Value*>& inputs, const Step* step) {
  return store_.add(
      {.source = Value::Source::kAssigned, .texts = {kStatuses}, .inputs = inputs, .step = step});
}

Outcome Interpreter::split_by(const Value& outcome, const Step* step) {
  return {store_.narrowed(state_, outcome, {TextList(kStatuses).first(1)}, step),
          store_.narrowed(state_, outcome, {TextList(kStatuses).last(1)}, step)};
}

// The same test of the same values has the same outcome, wherever it stands.
Outcome Interpreter::undecided(std::span<const Word* const> words, Step& step) {
  std::string key;
  std::vector<const Value*> inputs;
  for (const Word* word : words) {
    for (const Part& part : word->parts) {
      const Value* const value =
          part.kind == Part::Kind::kParameter ? run_.value_of(part.text, state_) : nullptr;
      if (part.kind != Part::Kind::kText && (value == nullptr || part.operation != 0))
        return split_by(add_outcome(read_since(first_read_), &step), &step);
      if (value != nullptr) inputs.push_back(value);
      key += value != nullptr ? kUnknown + std::to_string(value->base().index)
                              : std::string(part.text);
    }
    key += '\n';
  }
  const Value*& outcome = undecided_[key];
  if (outcome == nullptr) outcome = &add_outcome(inputs, &step);
  return split_by(*outcome, &step);
}

// It succeeds if the word is `literal`.
Outcome Interpreter::compare(const Word& word, std::string_view literal, Step& step) {
  const Texts texts = run_.texts_of(word, state_);
  if (!texts.may_be(literal)) return {{}, state_};
  if (texts.sole_literal()) return {state_};

  const std::optional<Framed> form = framed(word);
  const Value* const value = form ? run_.value_of(form->parameter->text, state_) : nullptr;
  const char operation = value != nullptr ? form->parameter->operation : '%';
  Arena& arena = store_.arena();
  // `${NAME+TEXT}` tells only whether the variable is set.
  if (operation == '+' && !form->parameter->operand->literal().value_or("").empty()) {
    Texts present = form->parameter->has_colon ? without(arena, value->texts, "") : value->texts;
    present.may_be_unset = false;
    Texts absent =
        form->parameter->has_colon && value->texts.may_be("") ? texts_from(arena, {""}) : Texts();
    absent.may_be_unset = value->texts.may_be_unset;
    const Outcome outcome{store_.narrowed(state_, *value, present, &step),
                          store_.narrowed(state_, *value, absent, &step)};
    return literal == form->start + form->end ? outcome.negated() : outcome;
  }
  const bool is_plain =
      operation == 0 || (operation == '-' && form->parameter->operand->parts.empty());
  const std::optional<std::string_view> inside = is_plain ? form->inside_of(literal) : std::nullopt;
  if (!inside) {
    Word text;
    text.parts.push_back(arena, {.text = literal});
    return undecided(std::array<const Word*, 2>{&word, &text}, step);
  }
  const std::string_view wanted = arena.keep(*inside);
  Texts equal = texts_from(arena, {wanted});
  equal.may_be_unset = wanted.empty();
  return {store_.narrowed(state_, *value, both_of(arena, value->texts, equal), &step),
          store_.narrowed(state_, *value, without(arena, value->texts, wanted), &step)};
}

Outcome Interpreter::match(const Word& subject, const Word& pattern, Step& step) {
  const std::optional<std::string> glob = glob_of(pattern);
  if (glob == "*") return {state_};
  const std::optional<std::string_view> literal = run_.texts_of(pattern, state_).sole_literal();
  if (!glob && literal && (pattern.literal() || literal->find_first_of("*?[") == kNowhere))
    return compare(subject, *literal, step);

  const Texts texts = run_.texts_of(subject, state_);
  if (!glob || !texts.are_known()) return undecided(std::array{&subject, &pattern}, step);
  const auto matches = [&glob](const std::string& text) {
    return fnmatch(glob->c_str(), text.c_str(), 0) == 0;
  };
  const auto count =
      std::ranges::count_if(texts.options, [&](auto one) { return matches(std::string(one)); });
  if (count == 0) return {{}, state_};
  if (count == std::ssize(texts.options)) return {state_};

  const std::optional<Framed> form = framed(subject);
  if (!form || form->parameter->operation != 0)
    return undecided(std::array{&subject, &pattern}, step);
  const Value& value = *run_.value_of(form->parameter->text, state_);
  std::array<std::vector<std::string_view>, 2> sides;
  for (const std::string_view option : value.texts.options)
    sides[matches(form->start + std::string(option) + form->end) ? 0 : 1].push_back(option);
  std::array narrowed = {texts_from(store_.arena(), sides[0]),
                         texts_from(store_.arena(), sides[1])};
  narrowed[matches(form->start + form->end) ? 0 : 1].may_be_unset = value.texts.may_be_unset;
  return {store_.narrowed(state_, value, narrowed[0], &step),
          store_.narrowed(state_, value, narrowed[1], &step)};
}

// Takes words that `-o` or `-a` joins.
std::optional<Outcome> Interpreter::test_connective(std::span<const Word> words, Step& step,
                                                    int depth) {
  if (words.size() < kComparisonSize || std::ranges::count(words, "(", sign_of) > 0)
    return std::nullopt;
  for (const std::string_view joint : {"-o", "-a"}) {
    const auto found = std::ranges::find(words.subspan(1, words.size() - 2), joint, sign_of);
    if (found == words.end() - 1) continue;
    Outcome first = test_words({words.begin(), found}, step, depth + 1);
    state_ = std::exchange(joint == "-a" ? first.success : first.failure, {});
    const Outcome second =
        state_.is_reached() ? test_words({found + 1, words.end()}, step, depth + 1) : Outcome{};
    return Outcome{store_.joined(first.success, second.success, Store::Meeting::kCondition),
                   store_.joined(first.failure, second.failure, Store::Meeting::kCondition)};
  }
  return std::nullopt;
}

// Takes a test of whether two words are equal, if one of them is known.
std::optional<Outcome> Interpreter::test_equality(std::span<const Word> words, Step& step) {
  const std::string_view sign = words.size() == kComparisonSize ? sign_of(words[1]) : "";
  if (!is_among(sign, "= == != -eq -ne")) return std::nullopt;
  for (const std::size_t side : {std::size_t{2}, std::size_t{0}}) {
    const auto literal = run_.texts_of(words[side], state_).sole_literal();
    if (!literal) continue;
    const Word& other = words[2 - side];
    // Numbers are compared as texts only where each is written in its one usual way.
    if (sign.starts_with('-') &&
        (!is_plain_number(*literal) ||
         !std::ranges::all_of(run_.texts_of(other, state_).options, is_plain_number)))
      continue;
    const Outcome outcome = compare(other, *literal, step);
    return sign == "!=" || sign == "-ne" ? outcome.negated() : outcome;
  }
  return std::nullopt;
}

Outcome Interpreter::test_words(std::span<const Word> words, Step& step, int depth) {
  constexpr int kDeepestTest = 30;
  if (words.size() == 1) return compare(words[0], "", step).negated();
  const bool is_comparison =
      words.size() == kComparisonSize && is_among(sign_of(words[1]), "= == !=");
  if (!words.empty() && !is_comparison && depth <= kDeepestTest) {
    if (const auto outcome = test_connective(words, step, depth)) return *outcome;
    if (sign_of(words[0]) == "!") return test_words(words.subspan(1), step, depth + 1).negated();
  }
  if (words.size() == 2 && sign_of(words[0]) == "-z") return compare(words[1], "", step);
  // With no quotes an empty operand vanishes, and `-n` alone is true.
  if (words.size() == 2 && sign_of(words[0]) == "-n" &&
      std::ranges::any_of(words[1].parts, &Part::is_quoted))
    return compare(words[1], "", step).negated();
  if (const auto outcome = test_equality(words, step)) return *outcome;
  std::vector<const Word*> all;
  all.reserve(words.size());
  for (const Word& word : words) all.push_back(&word);
  return undecided(all, step);
}

Outcome Interpreter::follow_test(Step& step) {
  std::span<const Word> words = step.command->operands();
  if (step.program == "[" && !words.empty()) words = words.first(words.size() - 1);
  return test_words(words, step, 0);
}

// Takes `$found`, and Autoconf's `${NAME+:} false` and `${NAME:+false} :`.
std::optional<Outcome> Interpreter::follow_flag(Step& step) {
  const std::span words = std::span(step.command->words).subspan(step.command->assignments);
  if (!step.is_tested || words.size() > 2 || words[0].parts.size() != 1 ||
      words[0].parts[0].kind != Part::Kind::kParameter)
    return std::nullopt;
  const Texts texts = run_.texts_of(words[0], state_);
  const std::string_view next = words.size() == 2 ? sign_of(words[1]) : ":";
  const auto is_flag = [](std::string_view text) { return is_among(text, ": true false"); };
  if (!is_flag(next) ||
      !std::ranges::all_of(texts.options, [&](auto one) { return one.empty() || is_flag(one); }))
    return std::nullopt;
  if (next == "false" && texts.may_be("false")) return std::nullopt;
  return compare(words[0], next == "false" ? "" : "false", step).negated();
}

}  // namespace acm4::shell
