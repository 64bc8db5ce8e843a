#include "shell/witness.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace acm4::shell {
namespace {

using Source = Value::Source;
using Need = Scenario::Need;

constexpr int kMostWork = 3000;
constexpr std::size_t kMostFacts = 40;
constexpr std::uint32_t kMostSiblings = 300;
constexpr std::size_t kMostAncestors = 30;

// A path that is being tried.
struct Attempt {
  std::vector<Need> needs;
  std::vector<const Join*> choices;  // A side of each of these has yet to be taken.
  const Value* routed = nullptr;
  std::map<const Join*, std::size_t> sides;
  std::map<std::uint32_t, Texts> leaves;  // What it needs of values that have no further reason.
};

class Search {
 public:
  Search(const Run& run, const Scenario& scenario)
      : run_(run), scenario_(scenario), arena_(run.store.arena()) {}

  bool run() {
    Attempt attempt;
    attempt.needs = scenario_.needs;
    attempt.routed = scenario_.routed;
    for (const Arm* arm = scenario_.step->arm; arm->outer != nullptr; arm = arm->outer) {
      if (--work_left_ < 0) return false;
      add_facts(attempt, arm->entry.facts, arm->earlier_facts);
    }
    return complete(std::move(attempt));
  }

  bool has_given_up() const { return work_left_ < 0; }

 private:
  // A later test may have ruled some texts out on every path to the step.
  void add_later_test(Attempt& attempt, const Value& value) const {
    const Value& now = run_.store.get(scenario_.step->state, value.variable);
    if (now.is(Source::kNarrowed) && &now.base() == &value.base())
      attempt.needs.push_back({&now, now.texts});
  }

  // Of a long list, the earliest facts count, since they are those of the condition.
  void add_facts(Attempt& attempt, const Fact* facts, const Fact* end) const {
    const std::uint32_t first = end == nullptr ? 0 : end->count;
    for (; facts != nullptr && facts->count > first; facts = facts->before) {
      if (facts->count - first > kMostFacts) continue;
      if (facts->either != nullptr) {
        attempt.choices.push_back(facts->either);
      } else {
        attempt.needs.push_back({facts->narrowed, facts->narrowed->texts});
        add_later_test(attempt, *facts->narrowed);
      }
    }
  }

  bool take_side(Attempt attempt, const Join& join, std::size_t side) {
    attempt.sides.emplace(&join, side);
    add_facts(attempt, join.sides[side].facts, join.common);
    for (std::uint32_t i = join.first_value;
         i < std::min(join.end_value, join.first_value + kMostSiblings); ++i)
      add_later_test(attempt, run_.store.values()[i]);
    return complete(std::move(attempt));
  }

  bool take_either_side(const Attempt& attempt, const Join& join) {
    return take_side(attempt, join, 0) || take_side(attempt, join, 1);
  }

  bool add_leaf(Attempt& attempt, const Value& value, Texts texts) const {
    if (value.is(Source::kInherited) && !(scenario_.is_input && scenario_.is_input(value.variable)))
      return texts.may_be_unset;
    Texts& known = attempt.leaves.try_emplace(value.index, texts).first->second;
    known = both_of(arena_, known, texts);
    return !known.is_impossible();
  }

  bool complete(Attempt attempt) {
    while (--work_left_ >= 0) {
      if (!attempt.needs.empty()) {
        const Value& value = *attempt.needs.back().value;
        Texts texts = both_of(arena_, value.texts, attempt.needs.back().texts);
        if (texts.is_impossible()) return false;
        const bool is_met = texts.covers(value.texts) && !value.is(Source::kNarrowed);
        if (value.is(Source::kJoined) && !is_met && !attempt.sides.contains(value.join))
          return take_either_side(attempt, *value.join);
        attempt.needs.pop_back();
        if (is_met) continue;
        if (value.is_copy) texts.may_be_unset = texts.may_be("");
        if (value.is(Source::kJoined)) {
          attempt.needs.push_back({value.inputs[attempt.sides.at(value.join)], texts});
        } else if (value.is(Source::kNarrowed) || value.is_copy) {
          attempt.needs.push_back({value.inputs[0], texts});
        } else if (!add_leaf(attempt, value, texts)) {
          return false;
        }
      } else if (!attempt.choices.empty()) {
        const Join& join = *attempt.choices.back();
        attempt.choices.pop_back();
        if (!attempt.sides.contains(&join)) return take_either_side(attempt, join);
      } else if (attempt.routed == nullptr) {
        return scenario_.is_hopeful || are_apart(attempt);
      } else if (const std::optional<bool> result = follow_route(attempt)) {
        return *result;
      }
    }
    return false;
  }

  // Goes back one value along the route. It gives a result if that has settled the attempt.
  std::optional<bool> follow_route(Attempt& attempt) {
    const Value& value = *attempt.routed;
    const auto is_on_route = [this](const Value* input) { return scenario_.is_on_route(*input); };
    const auto next = std::ranges::find_if(value.inputs, is_on_route);
    if (!value.is(Source::kJoined)) {
      if (value.is(Source::kNarrowed)) attempt.needs.push_back({&value, value.texts});
      attempt.routed = next == value.inputs.end() ? nullptr : *next;
    } else if (const auto taken = attempt.sides.find(value.join); taken != attempt.sides.end()) {
      attempt.routed = value.inputs[taken->second];
      if (!is_on_route(attempt.routed)) return false;
    } else if (std::ranges::all_of(value.inputs, is_on_route)) {
      // Either side will do, and the older one is the nearer to the end of the route.
      attempt.routed = std::ranges::min(value.inputs, {}, &Value::index);
    } else {
      return next != value.inputs.end() &&
             take_side(attempt, *value.join, next == value.inputs.begin() ? 0 : 1);
    }
    return std::nullopt;
  }

  // Whether no two leaves, unless they are of one statement, were made from the same value.
  bool are_apart(const Attempt& attempt) const {
    std::map<const Value*, const Value*> leaf_of;
    for (const auto& entry : attempt.leaves) {
      const Value& leaf = run_.store.values()[entry.first];
      std::vector<const Value*> ancestors{&leaf};
      for (std::size_t i = 0; i < ancestors.size(); ++i) {
        const Value& ancestor = ancestors[i]->base();
        if (ancestor.texts.sole_literal() && i > 0) continue;
        const Value* const other = leaf_of.try_emplace(&ancestor, &leaf).first->second;
        if (other != &leaf && (other->step == nullptr || other->step != leaf.step)) return false;
        if (ancestors.size() < kMostAncestors && !ancestor.is(Source::kJoined))
          ancestors.insert(ancestors.end(), ancestor.inputs.begin(), ancestor.inputs.end());
      }
    }
    return true;
  }

  const Run& run_;
  const Scenario& scenario_;
  Arena& arena_;
  int work_left_ = kMostWork;
};

}  // namespace

bool can_happen(const Run& run, const Scenario& scenario) {
  Search search(run, scenario);
  return search.run() || (scenario.is_hopeful && search.has_given_up());
}

}  // namespace acm4::shell
