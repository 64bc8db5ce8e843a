// Fast path: running the programs of program.hpp in place of a macro's expansion.
//
// Instead of the expansion, a marker goes in front of the input, and an activation onto a stack;
// see activations.hpp. When the scanner comes to a marker between two tokens, the instructions run,
// until one of them puts text in front of the marker or they end.
//
// Why it gives the same bytes: between instructions, a marker stands for exactly the text that is
// left of the expansion. Whatever else meets a marker (a string, a comment, `dnl`, a name that goes
// on), and any instruction whose guard fails, first replaces it by that text. All that text has one
// place, so under -s the output takes it as a run; see output.hpp.
#pragma once

#include <cstddef>
#include <string_view>

#include "m4/core/run_state.hpp"
#include "m4/fast/activations.hpp"
#include "m4/fast/counts.hpp"
#include "m4/fast/direct_output.hpp"
#include "m4/fast/natives.hpp"
#include "m4/fast/program_cache.hpp"
#include "m4/fast/quote_watch.hpp"

namespace acm4 {

class FastPaths;

class Interpreter {
 public:
  // The calls that a program makes use `hooks`, as the expander's do.
  Interpreter(RunState& state, FastPaths& hooks, QuoteWatch& quotes, DirectOutput& direct,
              FastPathCounts& counts)
      : state_(state), hooks_(hooks), quotes_(quotes), direct_(direct), counts_(counts) {}

  // Takes the place of the innermost call's expansion, if it can.
  bool start(const CallFrame& frame, Arguments arguments);

  // Runs the innermost call, which is watched, by its native form, if the observer and the spots
  // allow that.
  bool run_native_with_spots(const CallFrame& frame, Arguments arguments);

  const std::string_view* constant_output(Symbol& macro) const {
    return programs_.constant_output(macro);
  }

  bool is_next(const char* cursor) const { return stack_.is_marker(cursor); }

  // For these four a marker must be next.
  // Gives the byte that the marker's text starts with, or 0 if that is not known.
  char first_byte() const { return stack_.top().instruction->first; }
  // Reads a `(` and the white space after it, if that is the next instruction.
  bool take_parenthesis();
  // Runs instructions until no marker is next.
  void run();
  void open_next() { stack_.open_from(stack_.top().instruction->start); }

  void open_all() {
    if (!stack_.empty()) stack_.open_all();
  }
  void clear();

  void set_native_library(const NativeLibrary& library) { natives_.set_library(library); }
  void set_syntax(SyntaxKey key) { programs_.set_syntax(key); }
  void symbol_changed(Symbol& symbol, SymbolChange change);

 private:
  static constexpr std::size_t kMostFramelessArguments = 8;

  // interpreter.cpp
  bool put_constant(Symbol& macro);
  bool is_plain_word(std::string_view text) const;
  char* put_arguments(char* out);
  bool has_newline() const;

  // interpreter_calls.cpp
  Program* program_of(Definition& definition, Symbol& symbol, std::size_t count);
  CompiledMacro* compile_macro(Definition& definition, Symbol& symbol);
  Program* after_native_form(Definition& definition, Arguments arguments, const Place& place,
                             Program* whole);
  void call_whole(const Instruction& instruction);
  void call_builtin(const Instruction& instruction, const Builtin& builtin);
  bool call_compiled(const Instruction& instruction, Definition& definition);
  void run_ending(const Instruction& instruction);
  void end_call(const Instruction& instruction);
  bool choose(const Instruction& instruction, const Builtin& conditional, Arguments collected);
  void take_branch(const Instruction& instruction, const FixedArgument& branch);

  RunState& state_;
  FastPaths& hooks_;
  QuoteWatch& quotes_;
  DirectOutput& direct_;
  FastPathCounts& counts_;
  Argument frameless_arguments_[kMostFramelessArguments] = {};
  Activations stack_{state_.input, state_.options.gnu};
  ProgramCache programs_{state_};
  Natives natives_{state_, quotes_, programs_};
};

}  // namespace acm4
