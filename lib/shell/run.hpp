// What following a script along all its paths has shown: each command that may run, the branches
// around it, and the values of the variables before it.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "shell/store.hpp"
#include "shell/tree.hpp"

namespace acm4::shell {

// Commands that the shell may skip, or runs apart from the others.
struct Arm {
  enum class Kind : std::uint8_t { kScript, kThen, kElse, kCase, kLoop, kFunction, kSubshell };

  // Whether `inner` is this arm, or lies in it.
  bool holds(const Arm& inner) const;
  bool is_branch() const { return kind >= Kind::kThen && kind <= Kind::kCase; }

  Kind kind = Kind::kScript;  // What follows `&&` counts as kThen, and what follows `||` as kElse.
  const Arm* outer = nullptr;
  std::size_t depth = 0;
  const Command* command = nullptr;     // The statement that it belongs to.
  Span steps{};                         // The indexes of its steps.
  Span condition{};                     // The indexes of the reads of its condition.
  const Fact* earlier_facts = nullptr;  // Those from before its condition.
  State entry{};
  State exit{};
};

// A simple command, the head of a `case` or a `for`, or the definition of a function. A command in
// a loop or a function makes a step each time that it is followed.
struct Step {
  std::size_t index = 0;
  const Command* command = nullptr;
  const Arm* arm = nullptr;
  State state{};
  // Where it stands in the script. For a command that `eval` has made, that is where `eval` does.
  std::size_t offset = 0;
  std::string_view program{};  // It is empty if there is none, or if it is not known.
  bool is_evaluated = false;
  bool is_tested = false;  // The shell chooses by how it ends.
  // If that is not known, it is this value: "0" for success, and "1" for failure.
  const Value* outcome = nullptr;
};

struct Read {
  // Where it stands in the script.
  Span span() const {
    return step->is_evaluated ? Span{step->offset, step->offset + 1} : part->span;
  }

  std::size_t index = 0;
  const Step* step = nullptr;
  const Value* value = nullptr;
  const Part* part = nullptr;
  const Word* word = nullptr;  // The outermost word that holds it.
};

// The operands of a command, after the shell has split them.
struct Fields {
  // It is unknown if the field may be missing, or may not be the one with that index.
  Texts operator[](std::size_t index) const {
    return index < known.size() ? known[index] : Texts::unknown();
  }

  std::vector<Texts> known;
  bool are_all = true;
};

struct Run {
  // What a word gives in a state.
  Texts texts_of(const Word& word, const State& state) const;
  Texts texts_of(const Part& part, const State& state) const;
  Fields fields_of(std::span<const Word> words, const State& state) const;
  // The value of a variable. It is null if the script never reads or sets it.
  const Value* value_of(std::string_view name, const State& state) const;
  std::string_view name_of(const Value& value) const { return store.name_of(value.variable); }
  std::span<const Read> condition_of(const Arm& arm) const {
    return std::span(reads).subspan(arm.condition.begin, arm.condition.end - arm.condition.begin);
  }

  Store store;
  LargeDeque<Step> steps;
  LargeDeque<Arm> arms;  // The first is the whole script.
  std::vector<Read> reads;
  // Names with unknown parts, of variables that `eval` or another file may set or read.
  std::vector<std::string_view> unseen_writes;
  std::vector<std::string_view> unseen_reads;

  // What the commands of a substitution print, where that is known.
  std::unordered_map<const List*, Texts> outputs;
  std::deque<Script> evaluated;  // The texts of `eval`.
};

// A function is kept as a variable with this name, which is set once the function is defined.
inline std::string function_variable(std::string_view name) { return std::string(name) + "()"; }

}  // namespace acm4::shell
