// Follows a script along all its paths at once, and runs nothing (abstract interpretation).
//
// Each command takes a State, and gives the states after its success and after its failure. A test
// narrows the values that it reads, so a branch that cannot be taken is not followed. A function is
// followed at each call, and `eval` on each text that it may get. A loop over a few known words is
// unrolled, and any other is followed twice, after which what it has computed counts as unknown.
//
// interpreter.cpp has the compound commands, commands.cpp the simple ones, and tests.cpp `test` and
// the patterns of `case`.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "shell/run.hpp"

namespace acm4::shell {

// A command that is not tested has only a success.
struct Outcome {
  Outcome negated() const { return {failure, success}; }

  State success{};
  State failure{};
};

// Whether the tree is what the script's writer meant, and is not nested absurdly deeply.
bool can_be_followed(const Script& script);

class Interpreter;

// What the caller knows of a script beyond the rules of the shell.
class Summaries {
 public:
  virtual ~Summaries() = default;
  // It is called before each command of the script itself.
  virtual void before(Interpreter& /*interpreter*/, const Command& /*command*/) {}
  // Whether one round of a loop of the script shows all that matters. What it computes is then
  // unknown after it.
  virtual bool is_routine(const Command& /*loop*/) { return false; }
  // Gives the outcome of a command that need not be followed.
  virtual std::optional<Outcome> call(Interpreter& /*interpreter*/, Step& /*step*/) { return {}; }
  // What the commands of a substitution print, if that is known.
  virtual std::optional<Texts> output_of(const Run& /*run*/, const List& /*commands*/,
                                         const State& /*state*/) {
    return {};
  }
  // Whether a step that sets or reads a variable of an unknown name may hit one that matters.
  virtual bool may_touch(const Step& /*step*/, std::string_view /*name*/) { return true; }
  // Whether a variable is safe from all such steps.
  virtual bool is_private(std::string_view /*name*/) { return false; }
  // Whether a `true` as a whole condition is a switch, which its writer may turn the other way.
  virtual bool is_switch(const Step& /*step*/) { return false; }
};

class Interpreter {
 public:
  // All three must outlive it.
  Interpreter(const Script& script, Summaries& summaries, Run& run)
      : script_(script), summaries_(summaries), run_(run), store_(run.store) {}

  // Fills the run in. The script must pass can_be_followed().
  void follow();

  // The rest is for Summaries, and for the command that is being followed.

  Run& run() { return run_; }
  State& state() { return state_; }
  const Arm& arm() const { return *arm_; }
  // The operands of a step.
  Fields operands_of(const Step& step) const;
  // Of a name with unknown parts, each variable that fits may be set, and the result is null.
  Value* assign(std::string_view name, const Texts& texts, const Step* step,
                std::span<const Value* const> inputs);
  // All that the step has read so far.
  std::vector<const Value*> inputs() const;
  // The outcome of a step that may succeed or fail, depending on all that it has read.
  Outcome unknown_outcome(Step& step);

 private:
  struct Jumps {
    State breaks{};
    State continues{};
  };
  struct Function {
    const Command* command = nullptr;
    bool is_evaluated = false;
  };

  // interpreter.cpp
  Outcome follow_list(const List& list, bool is_tested);
  Outcome follow_pipeline(std::span<const Command* const> commands, bool is_tested);
  Outcome follow_command(const Command& command, bool is_tested);
  Outcome follow_if(const Command& command, bool is_tested);
  Outcome follow_case(const Command& command, bool is_tested);
  State follow_for(const Command& command);
  State follow_loop(const Command& command, const Step* head, const Texts& words);
  State follow_round(const Command& command, Arm arm, State& exits);
  void follow_in_subshell(const Command& owner, const std::function<void()>& follow);
  Outcome in_arm(Arm arm, const List& list, bool is_tested);
  Arm& open_arm(Arm arm);
  void close_arm(const Outcome& outcome);
  Arm condition_from_here(const Command& command) const;
  Outcome joined(const Outcome& one, const Outcome& other);
  State either(const Outcome& outcome) { return store_.joined(outcome.success, outcome.failure); }
  Outcome as_unknown(State state, std::size_t first_read, bool is_tested);
  // From then on no loop is unrolled, and no call or `eval` is followed.
  bool has_too_many_steps() const { return run_.steps.size() > most_steps_; }

  // commands.cpp
  Step& add_step(const Command& command, bool is_tested);
  const Value& value_of(std::string_view name) { return store_.get(state_, store_.variable(name)); }
  // Notes that a step reads a variable, which `part` names.
  void read(std::string_view name, const Step& step, const Part& part, const Word& word);
  void read_word(const Word& word, const Step& step, const Word& outermost);
  void read_redirections(const Step& step);
  void follow_assignment(const Word& word, const Step& step);
  Outcome follow_simple(const Command& command, bool is_tested);
  std::optional<Outcome> follow_builtin(Step& step);
  std::optional<Outcome> follow_jump(const Step& step);
  void follow_shift(const Step& step);
  void follow_set(const Step& step);
  void follow_setter(const Step& step);
  Outcome follow_eval(Step& step);
  Outcome follow_call(Step& step, Function function);
  void set_parameters(const Fields& fields, const Step& step);
  void assign_unseen(std::string_view name, const Step& step);
  std::vector<const Value*> read_since(std::size_t first_read) const;

  // tests.cpp
  Outcome follow_test(Step& step);
  Outcome test_words(std::span<const Word> words, Step& step, int depth);
  std::optional<Outcome> test_connective(std::span<const Word> words, Step& step, int depth);
  std::optional<Outcome> test_equality(std::span<const Word> words, Step& step);
  Outcome compare(const Word& word, std::string_view literal, Step& step);
  Outcome match(const Word& subject, const Word& pattern, Step& step);
  std::optional<Outcome> follow_flag(Step& step);
  Outcome undecided(std::span<const Word* const> words, Step& step);
  Outcome split_by(const Value& outcome, const Step* step);
  const Value& add_outcome(const std::vector<const Value*>& inputs, const Step* step);

  const Script& script_;
  Summaries& summaries_;
  Run& run_;
  Store& store_;

  State state_ = Store::start();
  Arm* arm_ = nullptr;
  std::vector<Arm*> outer_arms_;
  std::vector<Jumps> loops_;
  Outcome* returns_ = nullptr;
  std::size_t first_read_ = 0;  // The first read of the step that is being followed.
  const Step* eval_ = nullptr;  // The outermost `eval` that is being followed.
  std::vector<const Value*> eval_inputs_;
  int depth_ = 0;
  int subshells_ = 0;
  std::size_t rounds_ = 1;       // How often the loops around this command are being unrolled.
  bool is_first_round_ = false;  // A loop around this command will be followed once more.
  std::size_t most_steps_ = 0;
  std::size_t names_searched_ = 0;

  std::unordered_map<std::string_view, Function> functions_;
  std::vector<const Command*> running_;  // The functions whose calls are being followed.
  std::unordered_map<std::string_view, const Script*> parsed_;  // The texts of `eval`.
  std::unordered_map<std::string, const Value*> undecided_;     // See undecided().
};

}  // namespace acm4::shell
