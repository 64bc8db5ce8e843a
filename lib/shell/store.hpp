// The variables of a script at each point of its paths.
//
// Each assignment makes a new Value, and so does each test that narrows one down, and each place
// where paths with different values meet. A Value points to those that it was made from, so the
// values form a graph of where text flows (static single assignment). A State says which Value each
// variable has. States share their memory, so it costs nothing to keep one.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string_view>
#include <thread>
#include <unordered_map>
#include <vector>

#include "base/large_deque.hpp"
#include "shell/texts.hpp"

namespace acm4::shell {

using Variable = std::uint32_t;
// It is the variable of a value that only stands for how a command has ended.
inline constexpr Variable kNoVariable = 0;

struct Join;
struct Step;

struct Value {
  enum class Source : std::uint8_t {
    kInherited,  // The script has not set it, so it is unset or the user's.
    kAssigned,   // Its inputs are the values that were read to make it.
    kNarrowed,   // A test has ruled out some texts of its one input.
    kJoined,     // Its two inputs are those of the sides of `join`.
  };

  // The value before any test.
  const Value& base() const;
  bool is(Source other) const { return source == other; }

  Source source = Source::kInherited;
  bool may_be_inherited = false;
  bool is_copy = false;     // It was assigned from a word that is only its first input.
  bool is_constant = true;  // No other variable, and no command, has gone into it.
  Variable variable = kNoVariable;
  std::uint32_t index = 0;  // Values are numbered in the order in which they were made.
  Texts texts{};
  std::span<const Value* const> inputs{};
  const Step* step = nullptr;       // The step that has assigned it, or has tested it.
  const Word* word = nullptr;       // The assignment, if a plain one has made it.
  const Value* previous = nullptr;  // The value that an assignment has replaced.
  const Join* join = nullptr;
};

// One item of a list of what the tests on a path have shown, the latest first.
struct Fact {
  const Fact* before = nullptr;
  std::uint32_t count = 0;  // The length of the list.
  // One of these is set. The join is between two ways in which a condition can hold.
  const Value* narrowed = nullptr;
  const Join* either = nullptr;
};

struct State {
  bool is_reached() const { return height != 0; }

  std::uint32_t root = 0;
  std::uint32_t height = 0;
  const Fact* facts = nullptr;
};

struct Join {
  std::array<State, 2> sides;
  const Fact* common = nullptr;  // The facts from before the paths parted.
  // The values that it has made are those with these indexes.
  std::uint32_t first_value = 0;
  std::uint32_t end_value = 0;
};

class Store {
 public:
  Store();
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  static State start() { return {0, 1}; }

  Variable variable(std::string_view name);
  std::optional<Variable> find(std::string_view name) const;
  std::string_view name_of(Variable variable) const { return names_[variable]; }
  Variable variable_count() const { return static_cast<Variable>(names_.size()); }

  const Value& inherited(Variable variable) const { return *inherited_[variable]; }
  const Value& get(const State& state, Variable variable) const;
  const LargeDeque<Value>& values() const { return values_; }
  // Questions about a finished run make texts too, so each thread that asks has an arena of its
  // own.
  Arena& arena() const { return std::this_thread::get_id() == maker_ ? arena_ : guest_arena(); }

  // Gives `value` its index, and keeps it.
  Value& add(const Value& value);
  void set(State& state, const Value& value);
  // The state after `step` has shown that `value` is one of `texts`. It is not reached if that
  // cannot be.
  State narrowed(State state, const Value& value, const Texts& texts, const Step* step);

  enum class Meeting {
    kBranches,
    kCondition,  // The facts of both sides are kept, as alternatives.
    kLoop,  // The second side has come round a loop, and what it has computed may change again.
  };
  State joined(State one, State other, Meeting meeting = Meeting::kBranches);

 private:
  static constexpr std::uint32_t kBits = 3;
  // A node of the tree of a State. Those at the bottom hold the indexes of values, and 0 stands for
  // an inherited value, or for a node that has only those.
  using Node = std::array<std::uint32_t, 1 << kBits>;

  Arena& guest_arena() const;
  std::uint32_t keep(const Node& node);
  void raise(State& state, std::uint32_t height);
  std::uint32_t with_value(std::uint32_t node, std::uint32_t height, const Value& value);
  std::uint32_t joined_nodes(std::uint32_t one, std::uint32_t other, std::uint32_t height,
                             Variable first, Meeting meeting);
  const Value& joined_values(const Value& one, const Value& other, Meeting meeting);
  const Fact* push(const Fact* before, Fact fact);

  std::thread::id maker_ = std::this_thread::get_id();
  mutable Arena arena_;
  mutable std::mutex guests_mutex_;
  mutable std::map<std::thread::id, Arena> guest_arenas_;
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, Variable> variables_;
  std::vector<const Value*> inherited_;
  LargeDeque<Value> values_;
  LargeDeque<Node> nodes_;
  LargeDeque<Fact> facts_;
  LargeDeque<Join> joins_;
};

}  // namespace acm4::shell
