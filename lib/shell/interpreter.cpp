// Lists and compound commands.
#include "shell/interpreter.hpp"

#include <algorithm>
#include <utility>

namespace acm4::shell {
namespace {

constexpr int kDeepestCommand = 200;
constexpr std::size_t kMostRounds = 400;
constexpr std::size_t kMostUnrolledBytes = 150'000;

}  // namespace

bool can_be_followed(const Script& script) {
  return !script.is_garbled && script.depth <= kDeepestCommand;
}

void Interpreter::follow() {
  constexpr std::size_t kStepsForEachCommand = 8;
  constexpr std::size_t kSpareSteps = 50'000;
  most_steps_ = kStepsForEachCommand * script_.all_commands.size() + kSpareSteps;
  arm_ = &run_.arms.emplace_back(Arm{.entry = state_});
  arm_->exit = follow_list(script_.root, false).success;
  arm_->steps.end = run_.steps.size();
}

Outcome Interpreter::joined(const Outcome& one, const Outcome& other) {
  return {store_.joined(one.success, other.success), store_.joined(one.failure, other.failure)};
}

Arm Interpreter::condition_from_here(const Command& command) const {
  return {.command = &command,
          .condition = {run_.reads.size(), run_.reads.size()},
          .earlier_facts = state_.facts};
}

Arm& Interpreter::open_arm(Arm arm) {
  arm.outer = arm_;
  arm.depth = arm_->depth + 1;
  arm.steps.begin = run_.steps.size();
  arm.entry = state_;
  outer_arms_.push_back(arm_);
  return *(arm_ = &run_.arms.emplace_back(arm));
}

void Interpreter::close_arm(const Outcome& outcome) {
  arm_->steps.end = run_.steps.size();
  arm_->exit = either(outcome);
  arm_ = outer_arms_.back();
  outer_arms_.pop_back();
}

Outcome Interpreter::in_arm(Arm arm, const List& list, bool is_tested) {
  if (!state_.is_reached()) return {};
  open_arm(arm);
  const Outcome outcome = follow_list(list, is_tested);
  close_arm(outcome);
  return outcome;
}

// The outcome of commands whose status is not known, and depends on all that they have read.
Outcome Interpreter::as_unknown(State state, std::size_t first_read, bool is_tested) {
  state_ = state;
  return is_tested ? split_by(add_outcome(read_since(first_read), nullptr), nullptr)
                   : Outcome{state};
}

Outcome Interpreter::follow_list(const List& list, bool is_tested) {
  using enum Command::Joint;
  Outcome outcome{state_};
  Arm arm;
  for (auto first = list.begin(); first != list.end();) {
    const Command& command = **first;
    const auto end =
        std::find_if(first + 1, list.end(), [](auto* one) { return one->joint != kPipe; });
    const bool is_pipeline_tested = end == list.end() ? is_tested : (*end)->joint != kNone;
    const std::span pipeline(first, end);
    first = end;
    if (command.joint == kNone) {
      state_ = either(outcome);
      if (!state_.is_reached()) return {};
      arm = condition_from_here(command);
      outcome = follow_pipeline(pipeline, is_pipeline_tested);
      continue;
    }
    const bool is_and = command.joint == kAnd;
    state_ = std::exchange(is_and ? outcome.success : outcome.failure, {});
    if (!state_.is_reached()) continue;
    arm.kind = is_and ? Arm::Kind::kThen : Arm::Kind::kElse;
    arm.condition.end = run_.reads.size();
    open_arm(arm);
    const Outcome last = follow_pipeline(pipeline, is_pipeline_tested);
    close_arm({last.success.is_reached() ? last.success : last.failure});
    const auto meeting =
        is_pipeline_tested ? Store::Meeting::kCondition : Store::Meeting::kBranches;
    outcome = {store_.joined(outcome.success, last.success, meeting),
               store_.joined(outcome.failure, last.failure, meeting)};
  }
  return is_tested ? outcome : Outcome{either(outcome)};
}

// What a subshell sets is lost, and it can end only itself.
void Interpreter::follow_in_subshell(const Command& owner, const std::function<void()>& follow) {
  const State state = state_;
  std::vector<Jumps> loops = std::exchange(loops_, {});
  Outcome* const returns = std::exchange(returns_, nullptr);
  const std::size_t first_read = first_read_;
  ++subshells_;
  open_arm({.kind = Arm::Kind::kSubshell, .command = &owner, .earlier_facts = state.facts});
  follow();
  close_arm({state});
  --subshells_;
  first_read_ = first_read;
  returns_ = returns;
  loops_ = std::move(loops);
  state_ = state;
}

Outcome Interpreter::follow_pipeline(std::span<const Command* const> commands, bool is_tested) {
  Outcome outcome;
  if (commands.size() == 1) {
    outcome = follow_command(*commands[0], is_tested);
  } else {
    const std::size_t first_read = run_.reads.size();
    for (const Command* command : commands)
      follow_in_subshell(*commands[0], [&] { follow_command(*command, false); });
    outcome = as_unknown(state_, first_read, is_tested);
  }
  return is_tested && commands[0]->is_negated ? outcome.negated() : outcome;
}

Outcome Interpreter::follow_command(const Command& command, bool is_tested) {
  using enum Command::Kind;
  // Calls and `eval` can still lead deeper.
  if (depth_ > 2 * kDeepestCommand) return as_unknown(state_, run_.reads.size(), is_tested);
  ++depth_;
  if (eval_ == nullptr) summaries_.before(*this, command);
  if (command.kind != kSimple && !command.redirections.empty())
    read_redirections(add_step(command, false));
  const std::size_t first_read = run_.reads.size();
  const State before = state_;
  Outcome outcome;
  switch (command.kind) {
    case kSimple:
      outcome = follow_simple(command, is_tested);
      break;
    case kIf:
      outcome = follow_if(command, is_tested);
      break;
    case kCase:
      outcome = follow_case(command, is_tested);
      break;
    case kGroup:
      outcome = follow_list(command.clauses[0].body, is_tested);
      break;
    case kFor:
      outcome = as_unknown(follow_for(command), first_read, is_tested);
      break;
    case kWhile:
    case kUntil:
      outcome = as_unknown(follow_loop(command, nullptr, {}), first_read, is_tested);
      break;
    case kSubshell:
      follow_in_subshell(command, [&] { follow_list(command.clauses[0].body, false); });
      outcome = as_unknown(before, first_read, is_tested);
      break;
    case kFunction: {
      const std::string_view name = command.words[0].parts[0].text;
      functions_[name] = {&command, eval_ != nullptr};
      assign(function_variable(name), Texts::unknown(), &add_step(command, false), {});
      outcome = {state_};
      break;
    }
    case kExtension:
      // It may read any variable, and an array is one.
      if (const Step& step = add_step(command, is_tested); summaries_.may_touch(step, kUnknownText))
        run_.unseen_reads.push_back(kUnknownText);
      if (command.assignments > 0)
        assign(command.words[0].name, Texts::unknown(), &run_.steps.back(), {});
      outcome = as_unknown(state_, first_read, is_tested);
  }
  --depth_;
  return outcome;
}

// An `elif` counts as an `if` inside an `else`.
Outcome Interpreter::follow_if(const Command& command, bool is_tested) {
  Arm arm = condition_from_here(command);
  std::vector<Outcome> outcomes;
  Outcome rest;
  for (const Clause& clause : command.clauses) {
    if (clause.condition.empty() || !state_.is_reached()) {
      rest = follow_list(clause.body, is_tested);
      break;
    }
    const Outcome condition = follow_list(clause.condition, true);
    arm.condition.end = run_.reads.size();
    state_ = condition.success;
    arm.kind = Arm::Kind::kThen;
    outcomes.push_back(in_arm(arm, clause.body, is_tested));
    state_ = condition.failure;
    rest = {state_};
    arm.kind = Arm::Kind::kElse;
    open_arm(arm);
    arm = condition_from_here(command);
  }
  for (; !outcomes.empty(); outcomes.pop_back()) {
    close_arm(rest);
    rest = joined(outcomes.back(), rest);
  }
  return rest;
}

Outcome Interpreter::follow_case(const Command& command, bool is_tested) {
  if (command.words.size() < 2) return {state_};
  Arm arm = condition_from_here(command);
  arm.kind = Arm::Kind::kCase;
  Step& step = add_step(command, true);
  const Word& subject = command.words[1];
  read_word(subject, step, subject);
  for (const Clause& clause : command.clauses) {
    for (const Word& pattern : clause.patterns) read_word(pattern, step, pattern);
  }
  arm.condition.end = run_.reads.size();

  std::vector<Outcome> outcomes;
  State unmatched = state_;
  for (const Clause& clause : command.clauses) {
    State matched;
    for (const Word& pattern : clause.patterns) {
      state_ = unmatched;
      if (!state_.is_reached()) break;
      const Outcome outcome = match(subject, pattern, step);
      matched = store_.joined(matched, outcome.success, Store::Meeting::kCondition);
      unmatched = outcome.failure;
    }
    state_ = matched;
    outcomes.push_back(in_arm(arm, clause.body, is_tested));
  }
  // The later arms have the more facts in common.
  Outcome all{unmatched};
  for (; !outcomes.empty(); outcomes.pop_back()) all = joined(outcomes.back(), all);
  return all;
}

// Gives the state at the end of a round, and adds those after `break` to `exits`.
State Interpreter::follow_round(const Command& command, Arm arm, State& exits) {
  arm.kind = Arm::Kind::kLoop;
  loops_.emplace_back();
  const State end = in_arm(arm, command.clauses[0].body, false).success;
  const Jumps jumps = loops_.back();
  loops_.pop_back();
  exits = store_.joined(exits, jumps.breaks);
  return store_.joined(end, jumps.continues);
}

State Interpreter::follow_for(const Command& command) {
  Arm arm = condition_from_here(command);
  const Step& step = add_step(command, false);
  if (command.words.size() < 2) return state_;
  const std::span words =
      std::span(command.words).subspan(std::min<std::size_t>(3, command.words.size()));
  for (const Word& word : words) read_word(word, step, word);
  arm.condition.end = run_.reads.size();
  Fields fields = run_.fields_of(words, state_);
  fields.are_all = fields.are_all && command.words.size() > 2;

  const std::size_t rounds = rounds_ * std::max<std::size_t>(fields.known.size(), 1);
  const Span body = command.clauses[0].span;
  if (!fields.are_all || rounds > kMostRounds || has_too_many_steps() ||
      (rounds > rounds_ && rounds * (body.end - body.begin) > kMostUnrolledBytes)) {
    Texts texts = fields.are_all ? Texts() : Texts::unknown();
    for (const Texts& field : fields.known) texts = either_of(store_.arena(), texts, field);
    return follow_loop(command, &step, texts);
  }
  const std::size_t outer_rounds = std::exchange(rounds_, rounds);
  const std::vector<const Value*> inputs = read_since(arm.condition.begin);
  const std::string name = command.words[1].literal().value_or("");
  State exits;
  for (const Texts& field : fields.known) {
    if (!state_.is_reached()) break;
    assign(name, field, &step, inputs);
    state_ = follow_round(command, arm, exits);
  }
  rounds_ = outer_rounds;
  return store_.joined(exits, state_);
}

// Follows a loop that is not unrolled. `head` is null, or else the step of a `for` whose variable
// is one of `words`.
State Interpreter::follow_loop(const Command& command, const Step* head, const Texts& words) {
  const bool is_one_round = is_first_round_ || has_too_many_steps() ||
                            (eval_ == nullptr && summaries_.is_routine(command));
  const bool was_first_round = is_first_round_;
  const std::vector<const Value*> inputs = read_since(first_read_);
  State start = state_;
  State exits;
  for (int round = is_one_round ? 1 : 0; round < 2; ++round) {
    is_first_round_ = is_one_round || round == 0;
    state_ = start;
    Arm arm = condition_from_here(command);
    if (head != nullptr) {
      assign(command.words[1].literal().value_or(""), words, head, inputs);
    } else {
      Outcome condition = follow_list(command.clauses[0].condition, true);
      if (command.kind == Command::Kind::kUntil) condition = condition.negated();
      arm.condition.end = run_.reads.size();
      exits = store_.joined(exits, condition.failure);
      state_ = condition.success;
    }
    const State end = follow_round(command, arm, exits);
    if (!end.is_reached()) break;
    start = store_.joined(start, end, Store::Meeting::kLoop);
  }
  is_first_round_ = was_first_round;
  // After only one round, the condition of a `while` has not seen what the body computes.
  return head != nullptr || is_one_round ? store_.joined(exits, start) : exits;
}

}  // namespace acm4::shell
