#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// The steps that set each conditional, by its name.
using Setters = std::map<std::string_view, std::vector<const Step*>>;

// The trace shows the conditionals that other files set, and those with computed names. Each counts
// as set by the outermost call on its line.
void add_traced(Model& model, Setters& setters) {
  std::map<std::pair<std::string_view, int>, int> in_sight;
  for (const auto& [name, steps] : setters) {
    for (const Step* step : steps) ++in_sight[{name, step->line}];
  }
  for (const TraceEvent& event : model.events()) {
    if (event.kind != TraceEvent::Kind::kConditional || --in_sight[{event.name, event.line}] >= 0)
      continue;
    const Step* const step = model.call_on(event.line);
    setters[event.name].push_back(step);
  }
}

// Without a trace, these are the steps that may set any conditional.
std::vector<const Step*> hidden_setters(Check& check, const Flow& flow) {
  std::vector<const Step*> steps;
  for (const Step& step : flow.steps) {
    if (!step.is_call() || step.is_opened) continue;
    const std::string_view macro = step.macro();
    const bool is_hidden =
        macro == "AM_CONDITIONAL"
            ? is_computed(step.argument(0))
            : check.model().is_foreign(macro) && (!check.document.macros.is_defined(macro) ||
                                                  check.model().leads_to(macro, "AM_CONDITIONAL"));
    if (is_hidden) steps.push_back(&step);
  }
  return steps;
}

bool can_be_skipped(const Guards& guards, const std::vector<const Step*>& steps,
                    const std::vector<const Step*>& hidden) {
  Coverage coverage(guards);
  for (const Step* step : steps) {
    // Another file sets it too, or a function does.
    if (step == nullptr || lies_in(*step->arm, Choice::Kind::kDeferred)) return false;
    coverage.add(*step->arm);
  }
  const Arm* outermost = steps[0]->arm;
  while (outermost->depth > 1) outermost = outermost->outer;
  if (outermost->choice == nullptr) return false;
  // A macro in another arm may set it. Steps lie in one vector, so their addresses are in order.
  const Step* const all = guards.flow().steps.data();
  for (auto one = std::ranges::lower_bound(hidden, all + outermost->choice->first_step);
       one != hidden.end() && *one < all + outermost->choice->last_step; ++one) {
    if (!steps[0]->arm->holds(*(*one)->arm)) return false;
  }
  if (coverage.covers_all()) return false;
  // Two statements that test the same thing may leave no gap between them.
  const std::vector<const Arm*> arms = coverage.outermost();
  return std::ranges::none_of(arms, [&](const Arm* arm) {
    return arm->choice != arms[0]->choice && guards.are_related(*arms[0], *arm) &&
           !outermost->choice->holds(*arm);
  });
}

void check_flow(Check& check, const Flow& flow, std::set<const Arm*>& reported) {
  Model& model = check.model();
  Setters setters;
  for (const Step& step : flow.steps) {
    if (step.macro() == "AM_CONDITIONAL" && !is_computed(step.argument(0)))
      setters[step.argument(0)].push_back(&step);
  }
  const bool is_traced = flow.definition == nullptr && !model.events().empty();
  if (is_traced) add_traced(model, setters);
  if (setters.empty()) return;
  const std::vector<const Step*> hidden =
      is_traced ? std::vector<const Step*>() : hidden_setters(check, flow);
  std::map<const Step*, std::string_view> faults;
  for (const auto& [name, steps] : setters) {
    if (can_be_skipped(model.guards(flow), steps, hidden)) faults.emplace(steps[0], name);
  }
  for (const auto& [setter, name] : faults) {
    const Step* step = setter;
    // One branch is one fault, however many conditionals it holds.
    if (!reported.insert(step->arm).second) continue;
    // If the branch lies around a macro of this file, the fault is in the call of that macro.
    while (step->caller != kNowhere && flow.steps[step->caller].arm == step->arm)
      step = &flow.steps[step->caller];
    if (check.places_reported_by(rules::conditional_requirement).contains(step->source().begin))
      continue;
    check.warn(step->source(),
               "the Automake conditional " + shown(name) +
                   " is set inside a shell branch; when the shell "
                   "skips it, configure fails with 'conditional was never defined'",
               step->macro() == "AM_CONDITIONAL"
                   ? "set a variable in the branch, and call AM_CONDITIONAL after it"
                   : "move the call out of the branch");
  }
}

void check_skipped_conditional(Check& check) {
  // A macro that is missing might set any conditional.
  if (!check.is_autoconf() ||
      (check.document.is_configure && !check.places_reported_by(rules::undefined_macro).empty()))
    return;
  std::set<const Arm*> reported;
  for (const Flow& flow : check.model().flows()) check_flow(check, flow, reported);
}

}  // namespace

const Rule rules::skipped_conditional{.name = "skipped-conditional",
                                      .group = "order",
                                      .check = check_skipped_conditional,
                                      .stage = Rule::Stage::kScript};

}  // namespace acm4::lint
