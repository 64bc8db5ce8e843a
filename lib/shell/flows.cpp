#include "shell/flows.hpp"

#include <unordered_map>
#include <unordered_set>

namespace acm4::shell {

std::vector<Marks> spread_marks(const Run& run, Influence influence,
                                const std::function<Marks(const Value&)>& own_marks) {
  std::vector<Marks> marks;
  marks.reserve(run.store.values().size());
  std::unordered_map<const Arm*, Marks> of_arms;
  const auto of_arm = [&](const Arm* innermost) {
    std::vector<const Arm*> unknown;
    const Arm* arm = innermost;
    for (; arm != nullptr && !of_arms.contains(arm); arm = arm->outer) unknown.push_back(arm);
    Marks all = arm == nullptr ? 0 : of_arms[arm];
    for (; !unknown.empty(); unknown.pop_back()) {
      for (const Read& read : run.condition_of(*unknown.back()))
        all |= read.value->index < marks.size() ? marks[read.value->index] : 0;
      of_arms[unknown.back()] = all;
    }
    return all;
  };
  for (const Value& value : run.store.values()) {
    Marks all = own_marks(value);
    for (const Value* input : value.inputs) all |= marks[input->index];
    if (influence == Influence::kChoices && value.is(Value::Source::kAssigned) &&
        value.step != nullptr)
      all |= of_arm(value.step->arm);
    marks.push_back(all);
  }
  return marks;
}

std::vector<const Step*> latest_uses(const Run& run, std::vector<const Step*> uses,
                                     const std::function<bool(const Value&)>& passes_on) {
  const LargeDeque<Value>& values = run.store.values();
  for (auto value = values.rbegin(); value != values.rend(); ++value) {
    const Step* const use = uses[value->index];
    if (use == nullptr || (passes_on && value->is(Value::Source::kAssigned) && !passes_on(*value)))
      continue;
    for (const Value* input : value->inputs) {
      const Step*& known = uses[input->index];
      if (known == nullptr || known->index < use->index) known = use;
    }
  }
  return uses;
}

Sources sources_of(const Value& value) {
  constexpr std::size_t kMostValues = 200;
  Sources sources;
  std::unordered_set<const Value*> seen;
  for (std::vector<const Value*> unseen{&value}; !unseen.empty();) {
    const Value& next = unseen.back()->base();
    unseen.pop_back();
    if (!seen.insert(&next).second) continue;
    if (!next.is(Value::Source::kJoined)) {
      sources.values.push_back(&next);
    } else if (seen.size() < kMostValues) {
      unseen.insert(unseen.end(), next.inputs.rbegin(), next.inputs.rend());
    } else {
      sources.are_all = false;
    }
  }
  return sources;
}

}  // namespace acm4::shell
