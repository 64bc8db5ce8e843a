// Follows values along the paths of a flow.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lint/model/flow.hpp"

namespace acm4::lint {

// Keeps a Value for each key. A key that has not been set has `Value{}`, and where paths meet, a
// key gets `Value::merged(one, other)`. Paths that stop configure do not count.
//
// Only the keys that an arm sets are saved and merged, so the work is linear in a flow's length.
template <typename Value>
class PathValues {
 public:
  // Takes each step of the flow in turn. True if it is a command or a call, which is the caller's
  // to look at.
  bool follow(const Step& step) {
    if (step.kind == Step::Kind::kBeginArm && step.arm == step.arm->choice->arms[0])
      choices_.emplace_back();
    if (step.kind == Step::Kind::kEndArm) end_arm(*step.arm);
    if (step.kind == Step::Kind::kEndChoice) end_choice(*step.arm->choice);
    return step.is_command() || step.is_call();
  }

  Value get(std::string_view key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? Value{} : found->second;
  }

  void set(std::string_view key, Value value) {
    Value& slot = values_[std::string(key)];
    if (!choices_.empty()) choices_.back().before.try_emplace(std::string(key), slot);
    slot = std::move(value);
  }

 private:
  struct Outcome {
    Value value;
    std::size_t arms = 0;  // How many arms have set it.
  };

  struct OpenChoice {
    std::map<std::string, Value> before;  // The old values of the keys that this arm has set.
    std::map<std::string, Outcome> outcomes;
    std::size_t arms = 0;  // How many arms lead on.
  };

  void end_arm(const Arm& arm) {
    OpenChoice& choice = choices_.back();
    for (auto& [key, old] : choice.before) {
      Value last = std::exchange(values_[key], std::move(old));
      if (arm.ends_script) continue;
      Outcome& outcome = choice.outcomes[key];
      outcome.value = outcome.arms++ == 0 ? std::move(last) : Value::merged(outcome.value, last);
    }
    choice.before.clear();
    choice.arms += arm.ends_script ? 0 : 1;
  }

  void end_choice(const Choice& ended) {
    const OpenChoice choice = std::move(choices_.back());
    choices_.pop_back();
    for (const auto& [key, outcome] : choice.outcomes) {
      const bool is_always_set = ended.is_exhaustive && outcome.arms == choice.arms;
      set(key, is_always_set ? outcome.value : Value::merged(outcome.value, get(key)));
    }
  }

  std::map<std::string, Value, std::less<>> values_;
  std::vector<OpenChoice> choices_;
};

}  // namespace acm4::lint
