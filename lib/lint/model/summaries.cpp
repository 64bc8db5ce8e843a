#include "lint/model/summaries.hpp"

#include <array>
#include <unordered_set>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using shell::Interpreter;
using shell::Texts;

constexpr std::array<std::string_view, 2> kAnswers = {"yes", "no"};

// The part of a name such as `ac_fn_c_try_link` that says what it does.
std::string_view action_of(std::string_view function) {
  for (const std::string_view start : {"_try_", "_check_", "_compute_", "_find_"}) {
    if (const std::size_t found = function.find(start); found != kNowhere)
      return function.substr(found + 1);
  }
  return {};
}

void append(Interpreter& interpreter, const Step& step) {
  const shell::Fields operands = interpreter.operands_of(step);
  shell::Run& run = interpreter.run();
  for (const std::string_view name : operands[0].options) {
    std::vector<const Value*> inputs = interpreter.inputs();
    if (shell::is_known(name))
      inputs.push_back(&run.store.get(interpreter.state(), run.store.variable(name)));
    const Texts old =
        run.texts_of({.kind = shell::Part::Kind::kParameter, .text = name}, interpreter.state());
    interpreter.assign(name, one_after_another(run.store.arena(), old, operands[1]), &step, inputs);
  }
}

}  // namespace

AutoconfSummaries::AutoconfSummaries(Model& model) : model_(model), expansion_(model.expansion) {
  std::unordered_set<std::string_view> required{"AC_PROG_CC", "AC_PROG_CXX"};
  for (const std::string_view requirer : {"AC_REQUIRE", "m4_require"}) {
    for (const Origin origin : expansion_.macro(requirer).calls)
      required.insert(expansion_.call(origin).argument(0));
  }
  std::vector<bool> is_required(expansion_.calls().size());
  for (const std::string_view name : required) {
    for (const Origin origin : expansion_.macro(name).calls) is_required[origin] = true;
    for (const Origin origin : expansion_.macro(name).requirements) is_required[origin] = true;
  }
  around_.reserve(expansion_.calls().size());
  for (const Expansion::Call& call : expansion_.calls()) {
    const auto origin = static_cast<Origin>(around_.size());
    Around around = origin == kNoOrigin || call.is_requirement ? Around() : around_[call.parent];
    if (is_required[origin]) around.required = origin;
    if (call.name.starts_with("AC_MSG_")) around.message = origin;
    around_.push_back(around);
  }
}

void AutoconfSummaries::end_question(Interpreter& interpreter) {
  const Value* const open = interpreter.run().value_of(kOpenQuestion, interpreter.state());
  if (open != nullptr && !open->texts.options.empty())
    interpreter.assign(kOpenQuestion, {.may_be_unset = true}, nullptr, {});
}

// How Autoconf has read the command line is of no interest, and would make each search for a path
// long. So each variable starts the checks with no history.
void AutoconfSummaries::begin_checks(Interpreter& interpreter) {
  shell::Run& run = interpreter.run();
  has_begun_checks_ = true;
  for (shell::Variable variable = 1; variable < run.store.variable_count(); ++variable) {
    const Value& value = run.store.get(interpreter.state(), variable);
    if (!value.base().is(Value::Source::kJoined)) continue;
    if (value.may_be_inherited) {
      run.store.set(interpreter.state(), run.store.inherited(variable));
    } else {
      interpreter.assign(run.name_of(value), value.texts, &run.steps.front(), {});
    }
  }
}

void AutoconfSummaries::before(Interpreter& interpreter, const shell::Command& command) {
  shell::Store& store = interpreter.run().store;
  // Each place that stops a cross build is to be found, so the later ones are reached all the same.
  if (stopped_in_ != nullptr && interpreter.arm().holds(*stopped_in_)) {
    store.set(interpreter.state(), *cross_compiling_);
    stopped_in_ = nullptr;
  }
  const Origin origin = expansion_.origin_at(command.span.begin);
  const Origin last = std::exchange(last_origin_, origin);
  if (origin == last || !expansion_.is_in_body(command.span.begin)) return;
  if (!has_begun_checks_) begin_checks(interpreter);

  for (Origin macro = around_[origin].required; macro != kNoOrigin;) {
    const Expansion::Call& call = expansion_.call(macro);
    const std::string name = macro_variable(call.name);
    const Value* const value = interpreter.run().value_of(name, interpreter.state());
    if (value == nullptr || value->may_be_inherited)
      model_.macro_runs.emplace(interpreter.assign(name, Texts::unknown(), nullptr, {})->variable,
                                macro);
    macro = call.is_requirement ? kNoOrigin : around_[call.parent].required;
  }
  const Origin message = around_[origin].message;
  if (message == kNoOrigin || message == around_[last].message) return;
  if (expansion_.call(message).name != "AC_MSG_CHECKING") return end_question(interpreter);
  // Only the user's questions are left open, but any other may follow on one of those.
  const bool is_users = expansion_.call(message).spot != kNoSpot;
  const Texts open =
      is_users ? Texts{shell::TextList(kAnswers).first(1)} : Texts{.may_be_unset = true};
  model_.questions.push_back({message, interpreter.assign(kOpenQuestion, open, nullptr, {})});
}

shell::Outcome AutoconfSummaries::stop(Interpreter& interpreter, const Step& step) {
  if (step.is_evaluated || expansion_.has_users_text(step.command->span) ||
      step.arm->outer == nullptr ||
      !contains(step.command->span.in(expansion_.text()), "cross compiling"))
    return {};
  model_.cross_stops.push_back(&step);
  for (const Read& read : interpreter.run().condition_of(*step.arm)) {
    if (read.part->text != "cross_compiling" || stopped_in_ != nullptr) continue;
    stopped_in_ = step.arm->outer;
    cross_compiling_ = read.value;
  }
  return {};
}

shell::Outcome AutoconfSummaries::probe(Interpreter& interpreter, Step& step) {
  using enum Probe::Kind;
  const std::string_view action = action_of(step.program);
  Probe probe{action == "try_cpp" || action == "check_header_preproc" ? kPreprocess
              : action == "try_run"                                   ? kRun
              : action == "try_link" || action == "check_func"        ? kLink
                                                                      : kCompile,
              &step};
  if (action.starts_with("try_")) {
    const shell::Outcome outcome = interpreter.unknown_outcome(step);
    probe.result = step.outcome;
    model_.probes.push_back(probe);
    return outcome;
  }
  // The operands are LINENO, one or two for the subject, the variable, and the includes.
  const shell::Fields operands = interpreter.operands_of(step);
  const std::size_t variable = action == "check_member" ? 3 : 2;
  probe.subject = operands[variable - 1].sole_literal().value_or("");
  if (const auto& words = step.command->words; words.size() > variable + 2)
    probe.includes = &words[variable + 2];

  const std::string_view name = operands[variable].sole_literal().value_or("ac_cv_\x02");
  const bool is_check = action.starts_with("check_");
  shell::Store& store = interpreter.run().store;
  if (is_check && shell::is_known(name)) {
    probe.result = &store.get(interpreter.state(), store.variable(name));
    model_.lookups.push_back({&step, probe.result});
  }
  if (probe.result == nullptr || probe.result->texts.may_be_unset)
    probe.result =
        interpreter.assign(name, is_check ? Texts{kAnswers} : Texts::unknown(), &step, {});
  model_.probes.push_back(probe);
  return interpreter.unknown_outcome(step);
}

std::optional<shell::Outcome> AutoconfSummaries::call(Interpreter& interpreter, Step& step) {
  const std::string_view name = step.program;
  if (name.starts_with("ac_fn_") && !action_of(name).empty()) return probe(interpreter, step);
  if ((name == "echo" || name == "printf") && step.arm->kind != Arm::Kind::kSubshell &&
      model_.is_users(step))
    end_question(interpreter);
  if (name == "as_fn_error") return stop(interpreter, step);
  if (name == "as_fn_exit") return shell::Outcome();

  if (name == kMissingMacro) {
    end_question(interpreter);
    interpreter.assign(shell::kUnknownText, {}, &step, {});
  } else if (name == "as_fn_append") {
    append(interpreter, step);
  } else if (name == "as_fn_arith") {
    interpreter.assign("as_val", Texts::unknown(), &step, interpreter.inputs());
  } else if (name == "as_fn_unset") {
    for (const std::string_view variable : interpreter.operands_of(step)[0].options)
      interpreter.assign(variable, {.may_be_unset = true}, &step, {});
  } else if (!is_among(name, "as_fn_nop as_fn_set_status as_fn_mkdir_p as_fn_executable_p")) {
    return std::nullopt;
  }
  return interpreter.unknown_outcome(step);
}

// AS_TR_SH and AS_TR_CPP turn a text into a name by a pipe to sed.
std::optional<Texts> AutoconfSummaries::output_of(const shell::Run& run,
                                                  const shell::List& commands,
                                                  const shell::State& state) {
  if (commands.size() != 2 || commands[0]->words.size() < 2 || commands[1]->words.empty())
    return std::nullopt;
  const shell::Part* const filter = commands[1]->words.back().sole_parameter();
  if (filter == nullptr || !is_among(filter->text, "as_tr_sh as_tr_cpp as_sed_sh as_sed_cpp"))
    return std::nullopt;
  const bool is_for_cpp = filter->text.ends_with("cpp");
  std::vector<std::string_view> names;
  for (const std::string_view text : run.texts_of(commands[0]->words.back(), state).options) {
    std::string name(text);
    for (char& c : name) {
      if (c == '*' || (c == '+' && !is_for_cpp)) c = 'p';
      if (!continues_name(c) && c != shell::kUnknown) c = '_';
      if (is_for_cpp) c = to_upper(c);
    }
    names.push_back(run.store.arena().keep(name));
  }
  return texts_from(run.store.arena(), names);
}

// Autoconf takes options and cached answers from the user in this way, before the checks begin, and
// those count as inherited. Other libraries use wholly computed names only for their own variables.
bool AutoconfSummaries::may_touch(const Step& step, std::string_view name) {
  if (!expansion_.is_in_body(step.offset)) return false;
  return name != shell::kUnknownText || step.program == kMissingMacro ||
         expansion_.has_users_text({step.offset, step.offset + 1});
}

bool AutoconfSummaries::is_private(std::string_view name) {
  return (name.starts_with("ac_") && !name.starts_with("ac_cv_")) || name.starts_with("as_") ||
         is_among(name, "IFS cross_compiling srcdir");
}

}  // namespace acm4::lint
