// Fast path: running the programs of program.hpp in place of a macro's expansion.
//
// Instead of the expansion, a two-byte marker goes in front of the input, and an Activation (the
// program, its next step and the arguments) onto a stack. When the scanner comes to a marker
// between two tokens, the steps run, until one of them puts text in front of the marker or they
// end.
//
// Why it gives the same bytes: between steps, a marker stands for exactly the text that is left of
// the expansion. Whatever else meets a marker (a string, a comment, `dnl`, a name that goes on),
// and any step whose guard fails, first replaces it by that text. Markers are only ever in the
// input's top block, so that their place is the input's.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/fast/program.hpp"

namespace acm4 {

class Machine;
struct CallFrame;
struct Native;
struct NativeCall;

// What a definition keeps of its compiled form.
struct CompiledMacro {
  const Symbol* symbol = nullptr;  // The name that it was compiled under.
  Native* native = nullptr;
  std::uint32_t syntax = 0;
  Snippet source;
  Buffer text;
};

class Interpreter {
 public:
  explicit Interpreter(Machine& machine);

  bool is_active() const { return top_ != bottom_; }
  bool is_next(const char* cursor) const {
    return cursor[0] == '\0' && top_ != bottom_ && cursor[1] == kMarker;
  }
  // With a marker next: the byte that its text starts with, or 0 if that is not known.
  char first_byte() const { return top_->instruction->first; }
  // With a marker next: reads a `(` and the white space after it, if that is its next step.
  bool take_parenthesis();

  // Takes the place of the innermost call's expansion, if it can.
  bool start(CallFrame& frame, const Arguments& arguments);
  // With a marker next: runs steps until there is none.
  void run();

  // Replaces the next marker, or all, by their text.
  void open_next();
  void open_all();
  void clear() { top_ = bottom_; }

  // The program for some of a compiled macro's text, under its syntax; or null.
  Program* program_for(Snippet& source);

  // A word that some program took for plain text has been defined.
  void note_new_macro() { epoch_ += std::uint64_t{1} << 32; }

 private:
  static constexpr char kMarker = 1;  // After a NUL.
  static constexpr std::size_t kMarkerSize = 2;

  struct Activation {
    Program* program = nullptr;
    const Instruction* instruction = nullptr;
    const Argument* arguments = nullptr;
    std::size_t count = 0;
    std::size_t widest = 0;  // No parameter's text is longer.
    // The stores are in use up to here.
    Argument* arguments_end = nullptr;
    char* text_end = nullptr;

    // The steps that are left put out no more than this between two calls.
    std::size_t room() const { return program->source.size() + program->parameters * widest; }

    std::string_view operator[](std::size_t index) const {
      return index < count ? arguments[index].text : no_text();
    }
  };

  // activations.hpp
  std::uint64_t stamp() const;
  Activation& push();
  void pop();
  void leave(const Instruction& instruction);

  // activations.cpp
  bool applies(Program& program);
  CompiledMacro* compile_macro(Definition& definition, Symbol& symbol);
  void prepend_filled(std::string_view source, const Activation& from);
  void open_from(const char* start);

  // runner.cpp
  char* put_arguments(char* out);
  bool has_newline() const;

  // runner_calls.cpp
  Program* program_of(Definition& definition, Symbol& symbol, std::size_t count);
  char* put_parameter(char* out, std::uint32_t parameter, const Activation& from) const;
  std::string_view value_of(const FixedArgument& argument, const Activation& from,
                            char*& out) const;
  char* put_pieces(char* out, const FixedArgument& argument, const Activation& from) const;
  void give(const NativeCall& call);
  void call_whole(const Instruction& instruction);
  void call_builtin(const Instruction& instruction, const Builtin& builtin);
  bool call_compiled(const Instruction& instruction, Definition& definition);
  void run_ending(const Instruction& instruction);
  void end_call(const Instruction& instruction);
  bool choose(const Instruction& instruction, unsigned flags, const Argument* collected,
              std::size_t count);
  void take_branch(const Instruction& instruction, const FixedArgument& branch);

  Machine& machine_;
  Activation* bottom_;  // Holds only the starts of the stores.
  Activation* top_;
  std::uint64_t epoch_ = 0;
  // Of fixed size. A call that does not fit takes the plain path.
  Activation* last_ = nullptr;
  std::vector<Activation> activations_;
  std::vector<Argument> argument_store_;
  Buffer text_store_;
  // Activations point into these, so they stay to the end, and their total size is capped.
  std::vector<std::unique_ptr<CompiledMacro>> macros_;
  std::vector<std::unique_ptr<Program>> programs_;
  std::size_t compiled_size_ = 0;
};

}  // namespace acm4
