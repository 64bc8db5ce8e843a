// Simple commands: what they read and assign, and the builtins.
#include <algorithm>
#include <charconv>
#include <utility>

#include "base/text.hpp"
#include "shell/interpreter.hpp"

namespace acm4::shell {
namespace {

constexpr std::string_view kParameters = "123456789@*";
constexpr std::size_t kNumberedParameters = 9;

// The number that `shift`, `break` or `continue` is given, which is 1 by default.
std::size_t count_in(const Fields& operands) {
  const std::string_view text = operands[0].sole_literal().value_or("");
  std::size_t count = 1;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

}  // namespace

Step& Interpreter::add_step(const Command& command, bool is_tested) {
  first_read_ = run_.reads.size();
  return run_.steps.emplace_back(
      Step{.index = run_.steps.size(),
           .command = &command,
           .arm = arm_,
           .state = state_,
           .offset = eval_ != nullptr ? eval_->offset : command.span.begin,
           .is_evaluated = eval_ != nullptr,
           .is_tested = is_tested});
}

Fields Interpreter::operands_of(const Step& step) const {
  return run_.fields_of(step.command->operands(), state_);
}

std::vector<const Value*> Interpreter::read_since(std::size_t first_read) const {
  constexpr std::size_t kMostInputs = 64;
  std::vector<const Value*> values;
  for (std::size_t i = first_read; i < std::min(run_.reads.size(), first_read + kMostInputs); ++i)
    values.push_back(run_.reads[i].value);
  return values;
}

void Interpreter::read(std::string_view name, const Step& step, const Part& part,
                       const Word& word) {
  if (is_known(name)) {
    run_.reads.push_back({run_.reads.size(), &step, &value_of(name), &part, &word});
  } else if (summaries_.may_touch(step, name)) {
    run_.unseen_reads.push_back(name);
  }
}

void Interpreter::read_word(const Word& word, const Step& step, const Word& outermost) {
  for (const Part& part : word.parts) {
    if (part.kind == Part::Kind::kParameter && !is_one_of(at(part.text, 0), "$?!#-") &&
        part.text != "LINENO")
      read(part.text, step, part, outermost);
    if (part.operand != nullptr) read_word(*part.operand, step, outermost);
    if (part.kind == Part::Kind::kCommands) {
      follow_in_subshell(*step.command, [&] { follow_list(*part.commands, false); });
      run_.outputs.erase(part.commands);
      if (const auto output = summaries_.output_of(run_, *part.commands, state_))
        run_.outputs[part.commands] = *output;
    }
    if (part.operation == '=') assign(part.text, run_.texts_of(part, state_), &step, inputs());
  }
}

void Interpreter::read_redirections(const Step& step) {
  for (const Redirection& one : step.command->redirections) read_word(*one.word, step, *one.word);
}

std::vector<const Value*> Interpreter::inputs() const {
  std::vector<const Value*> values = read_since(first_read_);
  values.insert(values.end(), eval_inputs_.begin(), eval_inputs_.end());
  return values;
}

Value* Interpreter::assign(std::string_view name, const Texts& texts, const Step* step,
                           std::span<const Value* const> inputs) {
  if (!is_known(name)) {
    assign_unseen(name, *step);
    return nullptr;
  }
  const Variable variable = store_.variable(name);
  Value& value = store_.add({.source = Value::Source::kAssigned,
                             .is_constant = inputs.empty() && texts.are_known(),
                             .variable = variable,
                             .texts = texts,
                             .inputs = inputs,
                             .step = step,
                             .previous = &store_.get(state_, variable)});
  store_.set(state_, value);
  return &value;
}

void Interpreter::assign_unseen(std::string_view name, const Step& step) {
  constexpr std::size_t kMostNamesSearched = 5'000'000;
  if (subshells_ > 0 || !summaries_.may_touch(step, name)) return;
  run_.unseen_writes.push_back(name);
  for (Variable variable = 1; variable < store_.variable_count(); ++variable) {
    if (++names_searched_ > kMostNamesSearched) return;
    const std::string_view known = store_.name_of(variable);
    if (!may_equal(name, known) || !is_name(known) || summaries_.is_private(known)) continue;
    // An inherited value is unknown already. One with no step was made below, or by the Summaries.
    const Value* const old = &store_.get(state_, variable);
    if (old->is(Value::Source::kInherited) || (old->previous != nullptr && old->step == nullptr))
      continue;
    store_.set(state_, store_.add({.source = Value::Source::kAssigned,
                                   .is_constant = false,
                                   .variable = variable,
                                   .texts = Texts::unknown_or_unset(),
                                   .inputs = {&old, 1},
                                   .previous = old}));
  }
}

void Interpreter::follow_assignment(const Word& word, const Step& step) {
  first_read_ = run_.reads.size();
  read_word(word, step, word);
  Texts texts = run_.texts_of(word, state_);
  std::vector<const Value*> values = inputs();
  if (word.appends && is_known(word.name)) {
    values.push_back(&value_of(word.name));
    const Part old{.kind = Part::Kind::kParameter, .text = word.name};
    texts = one_after_another(store_.arena(), run_.texts_of(old, state_), texts);
  }
  if (Value* const value = assign(word.name, texts, &step, values)) {
    value->is_copy =
        !word.appends && word.sole_parameter() != nullptr && run_.reads.size() > first_read_;
    value->word = &word;
  }
}

Outcome Interpreter::unknown_outcome(Step& step) {
  if (!step.is_tested) return {state_};
  step.outcome = &add_outcome(read_since(first_read_), &step);
  return split_by(*step.outcome, &step);
}

Outcome Interpreter::follow_simple(const Command& command, bool is_tested) {
  Step& step = add_step(command, is_tested);
  const std::size_t first_read = first_read_;
  if (command.assignments == command.words.size()) {
    read_redirections(step);
    bool runs_a_command = !command.redirections.empty();
    for (const Word& word : command.words) {
      follow_assignment(word, step);
      runs_a_command |= std::ranges::count(word.parts, Part::Kind::kCommands, &Part::kind) > 0;
    }
    first_read_ = first_read;
    return runs_a_command ? unknown_outcome(step) : Outcome{state_};
  }
  for (const Word& word : command.words) read_word(word, step, word);
  read_redirections(step);

  const Word& name = command.words[command.assignments];
  const std::string_view text = run_.texts_of(name, state_).sole_literal().value_or("");
  const bool may_have_options = name.sole_parameter() != nullptr && !name.parts[0].is_quoted;
  step.program = may_have_options ? text.substr(0, text.find(' ')) : text;

  if (const auto outcome = summaries_.call(*this, step)) return *outcome;
  if (const auto outcome = follow_flag(step)) return *outcome;
  if (const auto found = functions_.find(step.program); found != functions_.end())
    return follow_call(step, found->second);
  if (const auto outcome = follow_builtin(step)) return *outcome;
  return unknown_outcome(step);
}

std::optional<Outcome> Interpreter::follow_builtin(Step& step) {
  const std::string_view program = step.program;
  if (program == "test" || program == "[")
    return step.is_tested ? follow_test(step) : Outcome{state_};
  if (program == "eval") return follow_eval(step);
  if (program == "true" && step.is_tested && summaries_.is_switch(step)) return std::nullopt;
  if (program == ":" || program == "true") return Outcome{state_};
  if (program == "false") return step.is_tested ? Outcome{{}, state_} : Outcome{state_};
  if (program == "." || program == "source") assign_unseen(kUnknownText, step);
  if (program == "shift") follow_shift(step);
  if (program == "set") follow_set(step);
  if (is_among(program, "export readonly local unset read getopts")) follow_setter(step);
  return is_among(program, "exit exec break continue return") ? follow_jump(step) : std::nullopt;
}

std::optional<Outcome> Interpreter::follow_jump(const Step& step) {
  const Fields operands = operands_of(step);
  if (step.program == "exec" && step.command->operands().empty()) return std::nullopt;
  if (step.program == "return" && returns_ != nullptr) {
    const Texts status = operands[0];
    if (status.may_be("0")) returns_->success = store_.joined(returns_->success, state_);
    if (status.sole_literal() != "0") returns_->failure = store_.joined(returns_->failure, state_);
  } else if (step.program == "break" || step.program == "continue") {
    if (loops_.empty()) return std::nullopt;
    Jumps& loop =
        loops_[loops_.size() - std::clamp<std::size_t>(count_in(operands), 1, loops_.size())];
    State& target = step.program == "break" ? loop.breaks : loop.continues;
    target = store_.joined(target, state_);
  }
  return Outcome{};
}

void Interpreter::follow_shift(const Step& step) {
  const Fields operands = operands_of(step);
  Fields rest{.known = {}, .are_all = false};
  for (std::size_t i = count_in(operands); i < kNumberedParameters; ++i)
    rest.known.push_back(value_of(kParameters.substr(i, 1)).texts);
  if (!operands.are_all) rest.known.clear();
  set_parameters(rest, step);
}

void Interpreter::follow_set(const Step& step) {
  Fields operands = operands_of(step);
  const std::string_view first = operands[0].sole_literal().value_or("");
  const bool is_option = first.size() > 1 && is_one_of(first[0], "-+") && first != "--";
  if (is_option || step.command->operands().empty()) return;
  if (first == "--" || first == "-") operands.known.erase(operands.known.begin());
  set_parameters(operands, step);
}

// Follows a builtin whose operands name variables.
void Interpreter::follow_setter(const Step& step) {
  for (const Word& word : step.command->operands()) {
    for (const std::string_view text : run_.texts_of(word, state_).options) {
      const std::size_t sign = text.find('=');
      if (text.starts_with('-')) continue;
      if (step.program == "unset") {
        assign(text, {.may_be_unset = true}, &step, {});
      } else if (sign != kNowhere) {
        const bool is_sure = word.literal().has_value();
        assign(text.substr(0, sign),
               is_sure ? texts_from(store_.arena(), {text.substr(sign + 1)}) : Texts::unknown(),
               &step, inputs());
      } else if (step.program == "export") {
        // Other programs may read it.
        if (!word.parts.empty()) read(text, step, word.parts[0], word);
      } else if (step.program != "readonly") {
        assign(text, Texts::unknown(), &step, {});
      }
    }
  }
}

void Interpreter::set_parameters(const Fields& fields, const Step& step) {
  const std::vector<const Value*> values = inputs();
  for (std::size_t i = 0; i < kParameters.size(); ++i) {
    const std::string_view name = kParameters.substr(i, 1);
    const bool is_missing = i < kNumberedParameters && fields.are_all && i >= fields.known.size();
    const Texts& old = value_of(name).texts;
    if (is_missing && old.options.empty()) continue;
    const bool is_given = i < std::min(kNumberedParameters, fields.known.size());
    const Texts otherwise = is_missing ? Texts{.may_be_unset = true} : Texts::unknown_or_unset();
    assign(name, is_given ? fields[i] : otherwise, &step, values);
  }
}

Outcome Interpreter::follow_eval(Step& step) {
  Word whole;
  for (const Word& word : step.command->operands()) {
    for (const Part& part : word.parts) whole.parts.push_back(store_.arena(), part);
    whole.parts.push_back(store_.arena(), {.text = " "});
  }
  const Texts texts = run_.texts_of(whole, state_);
  const State before = state_;
  const std::size_t first_read = first_read_;
  std::vector<const Value*> outer_inputs = std::exchange(eval_inputs_, inputs());
  const Step* const outer_eval = std::exchange(eval_, eval_ != nullptr ? eval_ : &step);

  Outcome all;
  for (const std::string_view text : texts.options) {
    state_ = before;
    const Script*& parsed = parsed_[text];
    if (parsed == nullptr) parsed = &run_.evaluated.emplace_back(text);
    const Script& script = *parsed;
    // An unknown start may be an assignment to any variable.
    const bool is_unclear =
        script.error || has_too_many_steps() ||
        (trim(text).starts_with(kUnknown) && assignment_prefix(trim(text)) == 0);
    if (is_unclear) assign_unseen(kUnknownText, step);
    all = joined(all, is_unclear ? as_unknown(state_, first_read, step.is_tested)
                                 : follow_list(script.root, step.is_tested));
  }
  eval_ = outer_eval;
  eval_inputs_ = std::move(outer_inputs);
  return all;
}

Outcome Interpreter::follow_call(Step& step, Function function) {
  constexpr std::size_t kDeepestCall = 8;
  if (running_.size() == kDeepestCall || std::ranges::count(running_, function.command) > 0 ||
      has_too_many_steps()) {
    assign_unseen(kUnknownText, step);
    return unknown_outcome(step);
  }
  std::vector<const Value*> parameters;
  for (std::size_t i = 0; i < kParameters.size(); ++i)
    parameters.push_back(&value_of(kParameters.substr(i, 1)));
  set_parameters(operands_of(step), step);

  Outcome returns;
  Outcome* const outer_returns = std::exchange(returns_, &returns);
  std::vector<Jumps> loops = std::exchange(loops_, {});
  // The body is a part of the script, even if `eval` has called it.
  const Step* const eval = eval_;
  eval_ = !function.is_evaluated ? nullptr : eval != nullptr ? eval : &step;
  running_.push_back(function.command);
  Outcome outcome =
      in_arm({.kind = Arm::Kind::kFunction, .command = step.command, .earlier_facts = state_.facts},
             function.command->clauses[0].body, step.is_tested);
  running_.pop_back();
  eval_ = eval;
  loops_ = std::move(loops);
  returns_ = outer_returns;

  outcome = joined(outcome, returns);
  if (!step.is_tested) outcome = {either(outcome)};
  for (const Value* parameter : parameters) {
    store_.set(outcome.success, *parameter);
    store_.set(outcome.failure, *parameter);
  }
  return outcome;
}

}  // namespace acm4::shell
