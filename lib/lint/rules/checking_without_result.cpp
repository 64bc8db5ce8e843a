#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/path_values.hpp"

namespace acm4::lint {
namespace {

// A line "checking for..." that waits for its answer.
struct Question {
  const Step* step = nullptr;
  bool is_open_on_all_paths = false;

  static Question merged(Question one, Question other) {
    return {one.step != nullptr ? one.step : other.step,
            one.is_open_on_all_paths && other.is_open_on_all_paths};
  }
};

// Whether the step ends the line, or may.
bool may_answer(Check& check, const Step& step) {
  if (step.is_command()) {
    const std::string_view program = step.words()[0];
    return !step.command->is_substituted &&
           (is_computed(program) || is_among(program, "echo printf $as_echo") ||
            contains(program, "_"));
  }
  if (step.is_opened) return false;
  const std::string_view macro = step.macro();
  return macro.starts_with("AC_MSG_") || macro.starts_with("AS_ECHO") ||
         is_among(macro, "AS_MESSAGE AS_WARN") ||
         (check.model().is_foreign(macro) && !check.model().leads_to(macro, "AC_MSG_CHECKING") &&
          (!check.document.macros.is_defined(macro) ||
           check.model().leads_to(macro, "AC_MSG_RESULT")));
}

void check_flow(Check& check, const Flow& flow) {
  PathValues<Question> open;
  std::set<const Step*> unanswered;
  std::set<const Step*> answered_in_parts;
  for (const Step& step : flow.steps) {
    if (!open.follow(step)) continue;
    const Question question = open.get("");
    if (step.macro() == "AC_MSG_CHECKING") {
      unanswered.insert(question.step);
      open.set("", {&step, true});
    } else if (question.step != nullptr && may_answer(check, step)) {
      // A second branch that gives an answer is taken to cover the paths that the first has left.
      if (!question.is_open_on_all_paths && step.macro() == "AC_MSG_RESULT")
        answered_in_parts.insert(question.step);
      open.set("", {});
    }
  }
  // A macro that only asks leaves the answer to its caller.
  const Question last = open.get("");
  if (flow.definition == nullptr || !last.is_open_on_all_paths) unanswered.insert(last.step);
  for (const Step* step : unanswered) {
    if (step == nullptr || answered_in_parts.contains(step)) continue;
    check.note(step->source(),
               "on some path no AC_MSG_RESULT follows, so the answer is not shown, and two lines "
               "of output run together",
               "give a result on each path, or use AC_MSG_NOTICE");
  }
}

void check_checking_without_result(Check& check) {
  for (const Flow& flow : check.model().flows()) check_flow(check, flow);
}

}  // namespace

const Rule rules::checking_without_result{.name = "checking-without-result",
                                          .group = "style",
                                          .check = check_checking_without_result,
                                          .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
