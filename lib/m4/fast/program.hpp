// Fast path: a macro's text, scanned once and for all.
//
// A Program is what the scanner would do with a stretch of a macro's text, as a list of
// instructions. The instructions work on the same call stack as the scanner; interpreter.hpp says
// how they take turns with it.
//
// When it applies: under the simple delimiters that it was compiled for, with arguments
// that are balanced in those quotes, while no word that it took for plain text has been defined.
// Why it gives the same bytes: a balanced argument inside quotes cannot move the end of the string,
// so all token boundaries are known, except around a parameter outside quotes and at the very end.
// Those stretches are not compiled, but filled in and handed to the scanner. Whether a name is a
// macro, and whether a comma or a parenthesis belongs to a call, is decided as the instructions
// run.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "m4/core/buffer.hpp"
#include "m4/core/definition.hpp"
#include "m4/core/parameters.hpp"
#include "m4/core/symbols.hpp"
#include "m4/core/syntax.hpp"
#include "m4/fast/simple_delimiters.hpp"

namespace acm4 {

struct Program;
struct RunState;

// A stretch of a macro's text, and the parameter that stands before it.
struct BodyPiece {
  ParameterId parameter = kNoParameter;
  std::string_view text;
};

// A stretch of a macro's text that is compiled once it has run often enough.
struct Snippet {
  std::string_view text;  // With kSlack bytes on each side, and the macro's name in place of `$0`.
  Program* program = nullptr;
  std::uint32_t runs = 0;
};

// An argument that is written without any macro or any parameter outside quotes, so that its value
// is known with no scan, and making it has no effect.
struct FixedArgument {
  static constexpr std::uint32_t kLiteral = kNoParameter;
  static constexpr std::uint32_t kPieces = kArgumentCount;

  std::uint32_t form = kLiteral;  // Any other is the number of the one parameter that it is.
  std::uint32_t size = 0;         // Of the literal, or the count of pieces.
  union {
    const char* literal = nullptr;
    const BodyPiece* pieces;
  };
  Snippet* source = nullptr;  // The value before its parameters are filled in, to run as a branch.
};

// An instruction puts out its `text`, and then does its action.
struct Instruction {
  // The compiler relies on the order: from kPassArguments on, an action may start with white space.
  enum Action : std::uint8_t {
    kParameter,        // Put out a parameter that stands inside quotes.
    kStartString,      // Under -s, a string comes that may hold newlines or be empty.
    kEndString,        // Under -s, that string ends.
    kLooseQuotes,      // Note that the quotes of the text need not match.
    kCheckLine,        // Check that no argument would end the comment that comes next early.
    kName,             // Call a name with no `(` after it, if it is a macro.
    kCall,             // Read a name, a `(` and white space.
    kWholeCall,        // Read the same, and an ending.
    kOpen,             // Read a `(` and white space.
    kComma,            // Read a `,` and white space.
    kClose,            // Read a `)`.
    kEnding,           // Read the fixed arguments that end a call, and its `)`.
    kSkipLine,         // Skip `dnl` and the rest of its line.
    kPassArguments,    // Read `$@` outside quotes.
    kRescanParameter,  // Hand the scanner `$*` or a numbered parameter that touches no name.
    kRescanText,       // Hand the scanner text without parameters.
    kRescan,           // Hand the scanner text with its parameters filled in.
    kEnd,
  };

  Action action = kEnd;
  char first = 0;            // The byte at `start`, or 0 if that depends on the arguments.
  bool is_last = false;      // Nothing follows this instruction.
  bool open_ended = false;   // Its white space may go on into a rescan, or past the program's end.
  std::uint32_t number = 0;  // A parameter, or the count of arguments in the ending.
  std::string_view text;
  Symbol* symbol = nullptr;
  const FixedArgument* ending = nullptr;  // The fixed arguments that end the call.
  const Symbol* tested = nullptr;  // For a whole call of `ifdef`, the name that it tests, if fixed.
  std::string_view spelling;       // The part of the source that the action stands for.
  const char* start = nullptr;     // Where the whole instruction starts in the source.
};

struct Program {
  std::uint64_t stamp = 0;  // ProgramCache's stamp when the program was last found to apply.
  std::string_view source;
  SyntaxKey syntax() const { return static_cast<SyntaxKey>(stamp); }
  std::size_t parameters = 0;  // How many the source holds.
  std::vector<Instruction> instructions;
  std::vector<const Symbol*> plain_words;
  // What the instructions point into.
  Buffer literals;
  std::vector<FixedArgument> arguments;
  std::vector<BodyPiece> pieces;
  std::vector<Snippet> branches;

  // Whether all that the program does is to put out the text of its one instruction.
  bool is_constant() const { return instructions.front().action == Instruction::kEnd; }
  std::size_t size_in_memory() const;
};

// Pins each symbol that the program names.
std::unique_ptr<Program> compile(std::string_view source, RunState& state);

}  // namespace acm4
