// What the conditions around a step prove. The rules about branches report only what they can
// show: that some run of configure takes one arm and skips another.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lint/model/flow.hpp"

namespace acm4::lint {

// Whether the condition of any choice around `arm` has this text in it.
bool is_guarded_by(const Arm& arm, std::string_view text);

// Whether `arm` lies in a choice of this kind.
bool lies_in(const Arm& arm, Choice::Kind kind);

// Whether the text tells a cross build from a native one.
bool asks_about_cross_building(std::string_view text);

// What is known of the variables that a flow's conditions read.
class Guards {
 public:
  // The flow must outlive it.
  explicit Guards(const Flow& flow);

  const Flow& flow() const { return flow_; }

  // Whether one arm always runs: it has a default, or its word can only have the values that its
  // patterns name.
  bool is_exhaustive(const Choice& choice) const;

  // Whether only a variable that the branch itself sets makes the shell skip it.
  bool runs_once(const Choice& choice) const;

  // Whether the shell can be shown to reach `later` on a run that has skipped `earlier`.
  bool can_skip(const Arm& earlier, const Arm& later) const;

  // Whether the conditions around the two arms may depend on one another.
  bool are_related(const Arm& one, const Arm& other) const;

  // Whether the user has provided for a cross build at this step.
  bool allows_for_cross_building(const Step& step) const;

 private:
  struct Variable {
    std::set<std::string> literals;        // The literal values that it is given.
    bool has_other_values = false;         // It is also given a value that is not literal.
    std::size_t first_set = kNever;        // The first step that sets it.
    std::size_t first_validated = kNever;  // The first choice that refuses some of its values.
    std::set<std::string> inputs;          // What its values, and the choices of them, depend on.
  };
  static constexpr auto kNever = static_cast<std::size_t>(-1);

  void note_assignment(const Assignment& assignment, const Step& step, std::size_t index);
  // What the branches around `arm` depend on, up to the first arm that holds `other` too.
  std::set<std::string> inputs_of(const Arm& arm, const Arm& other) const;

  const Flow& flow_;
  std::map<std::string, Variable, std::less<>> variables_;
  std::size_t cross_settled_ = kNever;  // From this step on, the build is known to be native.
};

// The arms through which the shell cannot pass without meeting one of some steps.
class Coverage {
 public:
  explicit Coverage(const Guards& guards) : guards_(&guards) {}

  // Adds a step that stands in this arm.
  void add(const Arm& arm);
  // Whether the shell has surely met one of them by the time that it is in this arm.
  bool covers(const Arm& arm) const;
  bool covers_all() const { return covers(guards_->flow().arms.front()); }
  // The outermost arms that are covered, in the order in which they became so. Of very many, it
  // gives only the first.
  std::vector<const Arm*> outermost() const;

 private:
  const Guards* guards_;
  std::set<const Arm*> covered_;
  std::vector<const Arm*> order_;
  std::map<const Choice*, std::size_t> arms_left_;
};

}  // namespace acm4::lint
