// Macros whose text stands in a branch of the shell, and is needed where that has been skipped:
// conditional-requirement and skipped-conditional.
#include <algorithm>
#include <set>

#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// The outermost call of the user's that has led to `origin`, and that stands in a branch which
// `need` is not in. It is kNoOrigin if there is none.
Origin call_in_branch(const Model& model, Origin origin, const Step& need) {
  Origin found = kNoOrigin;
  for (Origin call = model.expansion.users_call(origin); call != kNoOrigin;
       call = model.expansion.users_call(model.expansion.call(call).parent)) {
    const Step* const first = model.first_step(call);
    for (const Arm* arm = first != nullptr ? first->arm : need.arm; !arm->holds(*need.arm);
         arm = arm->outer) {
      if (arm->is_branch()) found = call;
    }
  }
  return found;
}

// Whether the text of a call defines a symbol, or sets a variable that is read without it from
// `need` on.
bool is_missed(const Model& model, Origin call, const Step& need) {
  const Span steps = model.steps_of(call);
  if (std::ranges::any_of(model.defines,
                          [steps](const Define& one) { return steps.holds(one.step->index); }))
    return true;
  std::unordered_set<shell::Variable> variables;
  for (const Value& value : model.run.store.values()) {
    const std::string_view name = model.run.name_of(value);
    if (value.word != nullptr && steps.holds(value.step->index) && !name.starts_with("as_") &&
        !contains(name, "_cv_") && !name.starts_with("ac_"))
      variables.insert(value.variable);
  }
  return std::ranges::any_of(model.run.reads, [&](const Read& read) {
    return read.step->index >= need.index && read.value->may_be_inherited &&
           variables.contains(read.value->variable);
  });
}

void report_requirement(Inquiry& inquiry, Origin provider, Origin needer, const Step& need) {
  const Expansion& expansion = inquiry.expansion;
  const Origin first = call_in_branch(inquiry.model, provider, need);
  if (first == kNoOrigin) return;
  const std::string caller(expansion.call(first).name);
  std::string name(expansion.call(provider).name);
  if (name.starts_with("AC_LANG_COMPILER(C"))
    name = name.ends_with("(C)") ? "AC_PROG_CC" : "AC_PROG_CXX";
  if (name.starts_with('_') || !is_name(name)) name.clear();
  const std::string subject =
      caller == name || (!name.empty() && std::ranges::none_of(caller, is_upper)) ? shown(name)
      : name.empty() ? "a macro that " + caller + " requires"
                     : shown(name) + ", which " + caller + " requires,";
  const bool has_consequence = is_among(name, "AC_PROG_CC AC_PROG_CXX AC_PROG_CPP") ||
                               is_missed(inquiry.model, provider, need);
  Finding& finding = inquiry.report(
      has_consequence ? Severity::kWarning : Severity::kNote, expansion.source_of_name(first),
      subject + " is expanded only inside this shell branch, but is needed after it",
      "write the condition with AS_IF or AS_CASE" +
          (name.empty() ? "" : ", or call " + name + " before it"));
  inquiry.add_note(finding, expansion.source_of_call(needer),
                   "this needs it too, and takes it as done");
}

void ask_conditional_requirement(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  // A macro that is missing might have expanded any requirement.
  if (!model.is_whole()) return;
  std::set<const Value*> reported;
  std::set<std::pair<const Value*, const Arm*>> tried;
  const auto check = [&](std::string_view macro, Origin origin, const Step* need) {
    const Value* const value =
        need != nullptr ? inquiry.run.value_of(macro_variable(macro), need->state) : nullptr;
    if (value == nullptr || !value->may_be_inherited || !tried.emplace(value, need->arm).second)
      return;
    const auto runs = model.macro_runs.find(value->variable);
    if (runs == model.macro_runs.end() ||
        reported.contains(&inquiry.run.store.inherited(value->variable)))
      return;
    // The text may only just begin at that step, or may have been moved by an unquoted call.
    const Step* const provided = model.first_step(runs->second);
    if (provided == nullptr || provided->index >= need->index || !model.can_lack(*need, *value))
      return;
    reported.insert(&inquiry.run.store.inherited(value->variable));
    report_requirement(inquiry, runs->second, origin, *need);
  };
  inquiry.for_each_call("AC_REQUIRE m4_require", [&](Origin origin, const Expansion::Call& call) {
    while (origin != kNoOrigin && model.first_step(origin) == nullptr)
      origin = inquiry.expansion.call(origin).parent;
    check(call.argument(0), origin, model.first_step(origin));
  });
  // A test in a shell function needs the compiler each time, but says so only the first.
  for (const Probe& probe : model.probes) {
    if (probe.step->program.starts_with("ac_fn_c"))
      check(probe.is_cxx() ? "AC_PROG_CXX" : "AC_PROG_CC", model.origin_of(*probe.step),
            probe.step);
  }
}

void ask_skipped_conditional(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  // A macro that is missing might set any conditional.
  if (model.output_start == nullptr || !inquiry.expansion.setup().missing_macros.empty()) return;
  std::set<std::string_view> seen;
  inquiry.for_each_call("AM_CONDITIONAL", [&](Origin origin, const Expansion::Call& call) {
    const Step* const setter = model.first_step(origin);
    const Value* const value = inquiry.run.value_of(std::string(trim(call.argument(0))) + "_TRUE",
                                                    model.output_start->state);
    if (setter == nullptr || model.is_after_checks(*setter) || value == nullptr ||
        !seen.insert(call.argument(0)).second || !model.can_lack(*model.output_start, *value))
      return;
    const Origin in_branch = call_in_branch(model, origin, *model.output_start);
    const Origin culprit =
        in_branch != kNoOrigin ? in_branch : inquiry.expansion.users_call(origin);
    // One branch is one fault, however many conditionals it holds.
    inquiry
        .warn(inquiry.expansion.source_of_name(culprit),
              "the Automake conditional " + shown(call.argument(0)) +
                  " is set inside a shell branch; when the shell skips it, configure fails with "
                  "'conditional was never defined'",
              culprit == origin ? "set a variable in the branch, and call AM_CONDITIONAL after it"
                                : "move the call out of the branch")
        .cause = std::to_string(setter->arm->steps.begin);
  });
}

}  // namespace

const Rule rules::conditional_requirement{
    .name = "conditional-requirement", .group = "order", .ask = ask_conditional_requirement};
const Rule rules::skipped_conditional{
    .name = "skipped-conditional", .group = "order", .ask = ask_skipped_conditional};

}  // namespace acm4::lint
