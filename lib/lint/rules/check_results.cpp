// What becomes of the answer of a check: unused-result, swapped-actions and
// checking-without-result.
#include <algorithm>
#include <array>
#include <set>

#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

using Source = Value::Source;

class UnusedResults {
 public:
  explicit UnusedResults(Inquiry& inquiry)
      : inquiry_(inquiry),
        model_(inquiry.model),
        uses_(model_.uses([](const Read&) { return true; })) {
    for (const Value& value : inquiry.run.store.values()) {
      if (value.is(Source::kAssigned) && value.step != nullptr &&
          value.variable != shell::kNoVariable)
        assigned_.push_back(&value);
    }
    std::ranges::stable_sort(assigned_, {}, index_of);
    for (const Define& define : model_.defines) defining_.insert(define.step);
  }

  void check(Origin call) {
    const Span steps = model_.steps_of(call);
    for (std::size_t i = steps.begin; i < steps.end; ++i) {
      const Step& step = inquiry_.run.steps[i];
      const bool is_deed =
          step.command->assignments == 0 && step.program != ":" && model_.is_users(step);
      if (is_deed || defining_.contains(&step) ||
          (step.program == "as_fn_error" && inquiry_.expansion.has_users_text(step.command->span)))
        return;
    }
    std::map<shell::Variable, std::set<std::string_view>> answers;
    for (auto one = std::ranges::lower_bound(assigned_, steps.begin, {}, index_of);
         one != assigned_.end() && index_of(*one) < steps.end; ++one) {
      const Value& value = **one;
      const std::string_view name = inquiry_.run.name_of(value);
      const bool is_own = model_.is_users(value);
      if (!is_own && !contains(name, "_cv_") && (name != "LIBS" || value.is_copy)) continue;
      if ((uses_[value.index] != nullptr && uses_[value.index]->index >= steps.end) ||
          model_.may_be_read_unseen(name))
        return;
      if (is_own && value.texts.sole_literal())
        answers[value.variable].insert(*value.texts.sole_literal());
    }
    const auto result =
        std::ranges::find_if(answers, [](const auto& entry) { return entry.second.size() > 1; });
    // In a script that writes no file, nothing has an effect. But a check of one's own is made for
    // a reason, and a later read of a variable that is never set shows that a result is wanted.
    const auto is_in_vain = [&](const Read* read) {
      return read->step->index >= steps.end && !model_.may_be_set(read->part->text) &&
             !model_.is_declared(read->part->text);
    };
    if (result == answers.end() ||
        (!model_.writes_files() && inquiry_.expansion.call(call).name != "AC_CACHE_CHECK" &&
         std::ranges::none_of(model_.unset_reads(), is_in_vain)))
      return;
    inquiry_.warn(inquiry_.expansion.source_of_name(call),
                  "nothing reads $" + std::string(inquiry_.run.store.name_of(result->first)) +
                      ", so this check has no effect on the build",
                  "act on the result after the check, or remove the check");
  }

 private:
  static std::size_t index_of(const Value* value) { return value->step->index; }

  Inquiry& inquiry_;
  const Model& model_;
  std::vector<const Step*> uses_;
  std::vector<const Value*> assigned_;
  std::unordered_set<const Step*> defining_;
};

void ask_unused_result(Inquiry& inquiry) {
  const Expansion& expansion = inquiry.expansion;
  std::set<Origin> checks;
  for (const Probe& probe : inquiry.model.probes) {
    const Origin own = inquiry.model.users_call(*probe.step);
    const Origin cached = expansion.enclosing(own, "AC_CACHE_CHECK AC_CACHE_VAL");
    const Origin call = cached != kNoOrigin ? expansion.users_call(cached) : own;
    // A macro of the project's may well give more answers than this caller needs.
    if (call != kNoOrigin && expansion.call(call).name.starts_with("AC_") &&
        !inquiry.is_in_users_macro(call))
      checks.insert(call);
  }
  if (!inquiry.model.is_whole() || checks.empty()) return;
  UnusedResults results(inquiry);
  for (const Origin call : checks) results.check(call);
}

std::string symbol_for(std::string_view subject) {
  std::string symbol = "HAVE_" + std::string(subject);
  for (char& c : symbol) c = continues_name(c) ? to_upper(c) : '_';
  return symbol;
}

// Whether a run can get to a step after a probe has succeeded, or has failed.
bool can_follow(const Model& model, const Step& step, const Probe& probe, bool has_succeeded) {
  static constexpr std::array<std::string_view, 4> kResults = {"0", "yes", "1", "no"};
  return model.can_happen(
      step, {{probe.result, {shell::TextList(kResults).subspan(has_succeeded ? 0 : 2, 2)}}}, true);
}

// The place of the first action of a check.
Inquiry::Where first_action_of(const Inquiry& inquiry, const Probe& probe) {
  const Model& model = inquiry.model;
  const Origin call = model.users_call(*probe.step);
  const Span steps = model.steps_of(call);
  for (std::size_t i = probe.step->index + 1; i < steps.end; ++i) {
    const Step& step = inquiry.run.steps[i];
    if (model.is_users(step) || model.users_call(step) != call) return model.source_of(step);
  }
  return inquiry.expansion.source_of_name(call);
}

void check_defines_on_failure(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  std::unordered_map<std::string_view, const Define*> sole_defines;
  for (const Define& define : model.defines) {
    const auto [entry, is_new] = sole_defines.try_emplace(define.symbol, &define);
    if (!is_new) entry->second = nullptr;
  }
  // For each define, the last probe before it that is about what its symbol names.
  std::map<const Define*, std::pair<const Probe*, std::string_view>> subjects;
  const auto note = [&](const Probe& probe, std::string_view subject) {
    const auto found = sole_defines.find(symbol_for(subject));
    if (found == sole_defines.end() || found->second == nullptr ||
        found->second->step->index < probe.step->index)
      return;
    auto& latest = subjects[found->second];
    if (latest.first < &probe) latest = {&probe, subject};
  };
  for (const Probe& probe : model.probes) note(probe, probe.subject);
  for (const TestProgram& program : inquiry.programs()) {
    if (program.probe == nullptr || program.is_prologue) continue;
    for (const CToken& token : program.tokens) {
      if (token.kind == CToken::Kind::kName && token.braces > 0) note(*program.probe, token.text);
    }
  }
  for (const auto& [define, subject] : subjects) {
    const Probe& probe = *subject.first;
    const std::string_view line =
        inquiry.run.texts_of(*define->text, define->step->state).sole_literal().value_or(" 0");
    if (probe.result == nullptr || trim(line).ends_with(" 0") ||
        can_follow(model, *define->step, probe, true) ||
        !can_follow(model, *define->step, probe, false))
      continue;
    Finding& finding =
        inquiry.warn(first_action_of(inquiry, probe),
                     std::string(define->symbol) + " is defined only if the check for " +
                         shown(subject.second) + " fails",
                     "the first action is for success, and the second for failure");
    inquiry.add_note(finding, model.source_of(*define->step), "it is defined here");
  }
}

void check_errors_on_success(Inquiry& inquiry) {
  inquiry.for_each_call(
      "AC_CHECK_HEADER AC_CHECK_HEADERS AC_CHECK_FUNC AC_CHECK_FUNCS AC_CHECK_LIB AC_SEARCH_LIBS",
      [&](Origin origin, const Expansion::Call& call) {
        const std::size_t if_found = contains(call.name, "LIB") ? 2 : 1;
        const std::string_view action = trim(call.argument(if_found));
        // The message says that what was looked for is not there.
        if (action.starts_with("AC_MSG_ERROR(") &&
            !contains(call.argument(if_found + 1), "AC_MSG_") &&
            find_name(action, trim(call.argument(0))) != kNowhere && contains(action, "not found"))
          inquiry.warn(inquiry.expansion.source_of_name(origin),
                       "configure stops with this error if the check succeeds, and not if it fails",
                       "the first action is for success, and the second for failure");
      });
}

void ask_swapped_actions(Inquiry& inquiry) {
  check_defines_on_failure(inquiry);
  check_errors_on_success(inquiry);
}

void ask_checking_without_result(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  std::unordered_map<const Value*, Origin> asked;
  for (const Question& question : model.questions) {
    if (!question.value->texts.options.empty()) asked.emplace(question.value, question.call);
  }
  const auto check = [&](const Step* step, const Value* open) {
    if (step == nullptr || open == nullptr || open->texts.options.empty()) return;
    for (const Value* source : shell::sources_of(*open).values) {
      shell::Scenario scenario = model.scenario(*step);
      scenario.routed = open;
      scenario.is_on_route = [source](const Value& one) {
        return std::ranges::count(shell::sources_of(one).values, source) > 0;
      };
      if (asked.contains(source) && shell::can_happen(inquiry.run, scenario))
        inquiry.note(inquiry.expansion.source_of_name(asked[source]),
                     "on some path no AC_MSG_RESULT follows, so the answer is not shown, and two "
                     "lines of output run together",
                     "give a result on each path, or use AC_MSG_NOTICE");
    }
  };
  for (const Question& question : model.questions)
    check(model.first_step(question.call), question.value->previous);
  // A macro that only asks leaves the answer to its caller.
  if (model.is_whole())
    check(model.output_start, inquiry.run.value_of(kOpenQuestion, model.output_start->state));
}

}  // namespace

const Rule rules::unused_result{
    .name = "unused-result", .group = "variables", .ask = ask_unused_result};
const Rule rules::swapped_actions{
    .name = "swapped-actions", .group = "arguments", .ask = ask_swapped_actions};
const Rule rules::checking_without_result{
    .name = "checking-without-result", .group = "style", .ask = ask_checking_without_result};

}  // namespace acm4::lint
