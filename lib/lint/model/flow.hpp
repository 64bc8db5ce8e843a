// The steps of a script, or of one macro, in the order in which the shell meets them.
//
// The shell's branches and the actions of macros both become choices among arms. A call of a macro
// that the file itself defines is followed by the steps of its body, with its arguments in place.
// So each step has a place in the file, which a line of the expanded script would not have.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "lint/document.hpp"
#include "lint/model/shell_text.hpp"

namespace acm4::lint {

struct Choice;

struct Arm {
  Choice* choice = nullptr;    // It is null for the arm that holds the whole flow.
  const Arm* outer = nullptr;  // The arm that holds that choice.
  int depth = 0;
  bool is_negated = false;                     // It runs if the choice's condition fails.
  std::string_view patterns{};                 // Those of an arm of a `case`.
  const syntax::Fragment* argument = nullptr;  // The action that it is, if it is one.
  bool ends_script = false;                    // Every way through it stops configure.
  bool is_requirement = false;  // Autoconf moves its text in front of the outermost call.

  // Whether `inner` is this arm, or lies in it.
  bool holds(const Arm& inner) const;
};

struct Choice {
  enum class Kind : std::uint8_t {
    kCondition,  // `if`, `&&`, `||`, AS_IF or AS_VAR_IF.
    kCase,
    kActions,  // A macro runs one of its actions.
    kLoop,
    kDeferred,  // A function, or commands for config.status: they do not run where they stand.
    kUnsure,    // m4 chooses, or the text is an argument of an unknown kind.
  };

  // Whether it is the shell that takes an arm or leaves it, each time that it gets here.
  bool is_branching() const { return kind <= Kind::kActions; }
  // Whether `arm` is one of its arms, or lies in one.
  bool holds(const Arm& arm) const;

  Kind kind = Kind::kCondition;
  std::string condition{};         // The start of the commands that decide, or the word of a case.
  const CallSite* site = nullptr;  // It is null for the shell's own syntax.
  bool is_exhaustive = false;      // One of the arms always runs.
  std::vector<const Arm*> arms{};
  std::size_t first_step = 0;  // These two are indexes in Flow::steps.
  std::size_t last_step = 0;
};

struct Step {
  enum class Kind : std::uint8_t { kCommand, kCall, kBeginArm, kEndArm, kEndChoice };

  bool is_command() const { return kind == Kind::kCommand; }
  bool is_call() const { return kind == Kind::kCall; }
  // The name of the macro that a call calls. It is empty for any other step.
  std::string_view macro() const { return is_call() ? site->call->name : std::string_view(); }
  // An argument of a call, without the white space around it. It is empty if there is none.
  std::string_view argument(std::size_t index) const;
  CommandWords words() const { return {*fragment, *command}; }
  // The name of a call, or the words of a command, in the file.
  Span source() const;

  Kind kind = Kind::kCommand;
  const Arm* arm = nullptr;  // For kEndChoice, it is the last arm of that choice.
  int line = 0;              // Where the outermost call around it begins, as traces give it.
  const syntax::Fragment* fragment = nullptr;
  const syntax::ShellScript::Command* command = nullptr;
  const CallSite* site = nullptr;
  std::size_t caller = kNowhere;  // The index of the opened call in whose body it stands.
  bool is_opened = false;         // The steps of the macro's body follow this call.
};

struct Flow {
  const CallSite* definition = nullptr;  // It is null for the text outside all definitions.
  std::vector<Step> steps;
  std::deque<Arm> arms;  // The first one holds all the others.
  std::deque<Choice> choices;
};

// The first flow is that of the text outside all definitions. Then comes one for each macro of the
// file that no earlier flow has opened.
std::deque<Flow> build_flows(const Document& document);

// A variable that a step sets.
struct Assignment {
  std::string_view name;
  const syntax::Fragment* fragment = nullptr;
  Span value;            // It lies in that fragment's text.
  Span source;           // The name, in the file.
  bool is_known = true;  // If it is false, a macro gives the variable a value of its own.

  std::string_view text() const { return value.in(fragment->text); }
};

// The assignments that last, which leaves out those in front of a command.
std::vector<Assignment> assignments_of(const Step& step);

struct StepRead {
  VariableRead read;
  const syntax::Fragment* fragment = nullptr;

  Span source() const { return fragment->source_of(read.span); }
};

// What a command reads, or a call in those of its arguments that are values or messages.
std::vector<StepRead> reads_of(const Step& step);

}  // namespace acm4::lint
