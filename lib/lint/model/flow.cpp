// What a step of a flow sets and reads.
#include "lint/model/flow.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

Span trimmed_span(const Fragment& fragment) {
  const std::size_t begin = skip(fragment.text, 0, is_space);
  return {begin, std::max(begin, skip_back(fragment.text, fragment.text.size(), is_space))};
}

std::vector<Assignment> assignments_of_command(const Step& step) {
  std::vector<Assignment> assignments;
  const CommandWords words = step.words();
  const bool exports = is_among(words[0], "export readonly local");
  if (step.command->is_substituted) return assignments;
  if (words[0] == "for" || words[0] == "read") {
    for (std::size_t i = 1; i < (words[0] == "for" ? 2 : words.size()); ++i) {
      if (is_name(words[i]))
        assignments.push_back({words[i], step.fragment, {}, words.source_of(i), false});
    }
  }
  if (words.size() > 0 && !exports) return assignments;
  for (const Span word : step.command->words) {
    const std::string_view text = word.in(step.fragment->text);
    const std::size_t prefix = assignment_prefix(text);
    if (prefix == 0) continue;
    const bool appends = text[prefix - 2] == '+';
    const std::string_view name = text.substr(0, prefix - (appends ? 2 : 1));
    assignments.push_back({name,
                           step.fragment,
                           {word.begin + prefix, word.end},
                           step.fragment->source_of({word.begin, word.begin + name.size()}),
                           !appends});
  }
  return assignments;
}

}  // namespace

bool Arm::holds(const Arm& inner) const {
  const Arm* arm = &inner;
  while (arm->depth > depth) arm = arm->outer;
  return arm == this;
}

bool Choice::holds(const Arm& arm) const {
  const Arm* one = &arm;
  while (one->depth > arms[0]->depth) one = one->outer;
  return one->choice == this;
}

std::string_view Step::argument(std::size_t index) const {
  return is_call() && index < site->arguments.size() ? trim(site->arguments[index]->text) : "";
}

Span Step::source() const {
  return is_call() ? name_span(*site->call) : fragment->source_of(words().whole());
}

std::vector<Assignment> assignments_of(const Step& step) {
  if (step.is_command()) return assignments_of_command(step);
  if (!step.is_call() || step.is_opened || step.argument(0).empty()) return {};
  const Fragment& name = *step.site->arguments[0];
  const Span source = name.source_of(trimmed_span(name));
  if (is_among(step.macro(), "AC_SUBST AS_VAR_SET") && !step.argument(1).empty()) {
    const Fragment* value = step.site->arguments[1];
    return {{step.argument(0), value, trimmed_span(*value), source}};
  }
  if (name.purpose() != Purpose::kVariable || step.macro() == "AC_ARG_VAR") return {};
  return {{step.argument(0), &name, {}, source, false}};
}

std::vector<StepRead> reads_of(const Step& step) {
  std::vector<StepRead> reads;
  const auto add = [&reads](const Fragment& fragment, Span span) {
    for (const VariableRead& read : reads_in(fragment, span)) reads.push_back({read, &fragment});
  };
  if (step.is_command() && !step.command->is_substituted) add(*step.fragment, step.words().whole());
  if (!step.is_call()) return reads;
  const bool defines = step.macro().starts_with("AC_DEFINE");
  for (const Fragment* argument : step.site->arguments) {
    const bool is_read = defines
                             ? step.macro() == "AC_DEFINE_UNQUOTED" && argument->index < 2
                             : argument->role == Role::kWord || argument->role == Role::kMessage;
    if (is_read) add(*argument, {0, argument->text.size()});
  }
  return reads;
}

}  // namespace acm4::lint
