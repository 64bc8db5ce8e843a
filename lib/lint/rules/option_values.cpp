// What changes when an option is given as yes, as no, or not at all: ignored-option-value,
// option-without-effect, default-overwrites-option and withval-for-enableval.
#include <algorithm>

#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

using Source = Value::Source;

std::string kind_of(const Option& option) {
  return option.variable.substr(0, option.variable.find('_'));
}

std::string spelling_of(const Inquiry& inquiry, const Option& option, bool is_negative = false) {
  const std::string kind = kind_of(option);
  return "--" +
         (!is_negative     ? kind
          : kind == "with" ? "without"
                           : "disable") +
         "-" + std::string(trim(inquiry.expansion.call(option.call).argument(0)));
}

// The options that the user has declared and whose uses all show in the run, with the value as
// given.
std::vector<std::pair<const Option*, const Value*>> own_options(const Inquiry& inquiry) {
  std::vector<std::pair<const Option*, const Value*>> options;
  for (const Option& option : inquiry.model.options) {
    const auto variable = inquiry.run.store.find(option.variable);
    if (variable && inquiry.expansion.call(option.call).spot != kNoSpot &&
        !inquiry.model.may_be_read_unseen(option.variable))
      options.emplace_back(&option, &inquiry.run.store.inherited(*variable));
  }
  return options;
}

// Whether a read can tell `yes` from `no`, and does not only ask whether there is a value.
bool tells_values_apart(const Read& read) {
  const auto& words = read.step->command->words;
  if (read.part->operation == '+') return false;
  if (read.step->program != "test" || read.word < &words[1] || read.word > &words.back())
    return true;
  if (words.size() == 2 || is_among((read.word - 1)->literal().value_or(""), "-n -z")) return false;
  // Such as `test x$a != x`.
  const bool is_compared =
      read.word + 2 <= &words.back() && is_among((read.word + 1)->literal().value_or(""), "= !=");
  const std::string_view frame =
      read.word->parts[0].kind == shell::Part::Kind::kText ? read.word->parts[0].text : "";
  return !is_compared || (read.word + 2)->literal() != frame;
}

// The first step of an option's own action that sets or checks something. It may be null.
const Step* first_deed(const Inquiry& inquiry, const Option& option) {
  const Arm& action = *option.copy->arm;
  if (!action.exit.is_reached()) return nullptr;
  for (std::size_t i = option.copy->index + 1; i < action.steps.end; ++i) {
    const Step& step = inquiry.run.steps[i];
    if (step.program == kMissingMacro) return nullptr;
    if (!inquiry.model.is_message(step) && step.program != ":" && step.program != "true")
      return &step;
  }
  return nullptr;
}

// Whether the action of an option looks at a value, be it that of another option.
bool action_reads_value(const Inquiry& inquiry, const Option& option) {
  const std::vector<Read>& reads = inquiry.run.reads;
  const auto step_of = [](const Read& read) { return read.step->index; };
  const auto is_of_value = [&](const Read& read) {
    return (read.part->text == option.variable || is_among(read.part->text, "enableval withval")) &&
           read.step != option.copy && tells_values_apart(read);
  };
  const auto first = reads.begin() + static_cast<std::ptrdiff_t>(option.copy->arm->condition.end);
  const auto is_after = [&](std::size_t index) { return index >= option.copy->arm->steps.end; };
  return std::any_of(first, std::ranges::find_if(first, reads.end(), is_after, step_of),
                     is_of_value);
}

// Whether the option picks one of several values, as `--enable-newline-is-cr` does. Nobody would
// give such an option in the negative.
bool picks_a_value(const Inquiry& inquiry, const Option& option, const Step& deed) {
  constexpr std::size_t kIfAbsent = 3;
  const std::string value = lower_case(
      deed.command->assignments > 0 ? deed.command->words[0].literal().value_or("") : "");
  return is_name(value) && inquiry.expansion.call(option.call).argument(kIfAbsent).empty() &&
         !is_among(value, "yes no true false on off y n enabled disabled");
}

void ask_ignored_option_value(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  const auto options = own_options(inquiry);
  if (options.empty()) return;
  const auto uses = model.uses(tells_values_apart);
  std::unordered_map<shell::Variable, const Read*> tests;  // The user's tests for any value at all.
  for (const Read& read : inquiry.run.reads) {
    if (!read.step->is_tested || !read.value->may_be_inherited || tells_values_apart(read) ||
        !model.is_users(read))
      continue;
    // One that only gives the variable a default decides nothing.
    const shell::Command& next =
        *inquiry.run.steps[std::min(read.step->index + 1, inquiry.run.steps.size() - 1)].command;
    if (next.assignments == 0 || next.words[0].name != read.part->text)
      tests.emplace(read.value->variable, &read);
  }
  for (const auto& [option, given] : options) {
    if (uses[given->index] != nullptr || option->copy == nullptr || model.is_kept_unused(*given))
      continue;
    const std::string both =
        spelling_of(inquiry, *option) + " and for " + spelling_of(inquiry, *option, true);
    if (const Step* const deed =
            action_reads_value(inquiry, *option) ? nullptr : first_deed(inquiry, *option)) {
      inquiry.report(picks_a_value(inquiry, *option, *deed) ? Severity::kNote : Severity::kWarning,
                     model.source_of(*deed),
                     "this action runs for " + both + " alike, so both have the same effect",
                     "use $" + kind_of(*option) + "val, which is 'yes', 'no' or the given value");
    } else if (const auto test = tests.find(given->variable);
               test != tests.end() && model.is_whole()) {
      inquiry.warn(model.source_of(*test->second),
                   "this test has the same outcome for " + both + ", so both have the same effect",
                   "compare the value with 'no'");
    }
  }
}

void ask_option_without_effect(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  // The options go on to the scripts of sub-packages, and a script that writes no file shows
  // nothing.
  if (!model.is_whole() || !model.writes_files() ||
      inquiry.first_call("AC_CONFIG_SUBDIRS") != kNoOrigin)
    return;
  const auto options = own_options(inquiry);
  if (options.empty()) return;
  const auto uses = model.uses(
      [&model](const Read& read) { return read.part->operation != '+' || model.is_users(read); });
  std::unordered_set<const Step*> with_effect;
  for (const Value& value : inquiry.run.store.values()) {
    if (value.is(Source::kAssigned) && value.step != nullptr &&
        value.variable != shell::kNoVariable &&
        (uses[value.index] != nullptr || model.may_be_read_unseen(inquiry.run.name_of(value))))
      with_effect.insert(value.step);
  }
  for (const auto& [option, given] : options) {
    if (uses[given->index] != nullptr || model.first_step(option->call) == nullptr) continue;
    const Span steps = model.steps_of(option->call);
    bool has_effect = false;
    for (std::size_t i = steps.begin + 1; !has_effect && i < steps.end; ++i) {
      const Step& step = inquiry.run.steps[i];
      has_effect = step.command->assignments > 0
                       ? with_effect.contains(&step)
                       : step.program != ":" && step.program != "as_fn_nop";
    }
    if (!has_effect)
      inquiry.warn(inquiry.expansion.source_of_name(option->call),
                   "nothing reads the value of " + spelling_of(inquiry, *option) +
                       ", so the option has no effect",
                   "use $" + option->variable + ", or remove the option");
  }
}

void ask_default_overwrites_option(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  std::unordered_map<shell::Variable, const Option*> unused;
  const auto options = own_options(inquiry);
  if (options.empty()) return;
  const auto uses = model.uses([](const Read& read) { return read.part->operation != '+'; });
  for (const auto& [option, given] : options) {
    if (uses[given->index] == nullptr && !model.is_kept_unused(*given))
      unused.emplace(given->variable, option);
  }
  for (const Value& value : inquiry.run.store.values()) {
    const auto found = unused.find(value.variable);
    if (found == unused.end() || !model.is_users(value) || !value.previous->may_be_inherited ||
        !inquiry.expansion.is_in_body(value.step->offset))
      continue;
    const Option& option = *found->second;
    const Step* const declared = model.first_step(option.call);
    if (declared == nullptr || !value.step->arm->holds(*declared->arm) ||
        (value.step->index > declared->index && option.copy != nullptr &&
         first_deed(inquiry, option) != nullptr))
      continue;
    Finding& finding = inquiry.warn(
        model.source_of(value),
        "configure has read its command line by now, so this overwrites what the user gave for " +
            spelling_of(inquiry, option),
        "give the default in the fourth argument of " +
            std::string(inquiry.expansion.call(option.call).name));
    inquiry.add_note(finding, inquiry.expansion.source_of_name(option.call),
                     "the option is declared here");
  }
}

void ask_withval_for_enableval(Inquiry& inquiry) {
  std::unordered_map<const Arm*, const Option*> actions;
  for (const Option& option : inquiry.model.options) {
    if (option.copy != nullptr) actions.emplace(option.copy->arm, &option);
  }
  for (const Read& read : inquiry.run.reads) {
    const std::string_view name = read.part->text;
    // A value that one assignment has surely given is what the writer may well mean.
    if (!is_among(name, "enableval withval") || read.value->base().is(Source::kAssigned) ||
        !inquiry.model.is_users(read))
      continue;
    const Arm* arm = read.step->arm;
    while (arm != nullptr && !actions.contains(arm)) arm = arm->outer;
    const std::string own = arm != nullptr ? kind_of(*actions[arm]) + "val" : std::string(name);
    const auto source = inquiry.model.source_of(read);
    if (own == name || !source) continue;
    Finding& finding = inquiry.warn(source,
                                    std::string(inquiry.expansion.call(actions[arm]->call).name) +
                                        " sets $" + own + ", so $" + std::string(name) +
                                        " is empty or holds the value of another option",
                                    "write $" + own);
    // A macro that is called in the action may serve options of the other kind too.
    if (source->span.in(source->file->text).ends_with(name) &&
        inquiry.model.users_call(*read.step) == actions[arm]->call)
      offer_fix(finding, {{source->span.end - name.size(), source->span.end, own}},
                {Change::kText, own});
  }
}

}  // namespace

const Rule rules::ignored_option_value{
    .name = "ignored-option-value", .group = "variables", .ask = ask_ignored_option_value};
const Rule rules::option_without_effect{
    .name = "option-without-effect", .group = "variables", .ask = ask_option_without_effect};
const Rule rules::default_overwrites_option{.name = "default-overwrites-option",
                                            .group = "variables",
                                            .ask = ask_default_overwrites_option};
const Rule rules::withval_for_enableval{
    .name = "withval-for-enableval", .group = "variables", .ask = ask_withval_for_enableval};

}  // namespace acm4::lint
