// Fast path: a macro's text, scanned once and for all.
//
// A Program is what the scanner would do with a stretch of a macro's text, as a list of steps. The
// steps work on the same call stack as the scanner; runner.hpp says how they take turns with it.
//
// When it applies: under the tame syntax (Syntax::key) that it was compiled for, with arguments
// that are balanced in those quotes, while no word that it took for plain text has been defined.
// Why it gives the same bytes: a balanced argument inside quotes cannot move the end of the string,
// so all token boundaries are known, except around a parameter outside quotes and at the very end.
// Those stretches are not compiled, but filled in and handed to the scanner. Whether a name is a
// macro, and whether a comma or a parenthesis belongs to a call, is decided as the steps run.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "m4/core/buffer.hpp"
#include "m4/core/definition.hpp"
#include "m4/core/symbols.hpp"
#include "m4/core/syntax.hpp"

namespace acm4 {

struct Program;

// A stretch of a macro's text that is compiled once it has run often enough.
struct Snippet {
  std::string_view text;  // With kSlack bytes on each side, and the macro's name in place of `$0`.
  Program* program = nullptr;
  std::uint32_t runs = 0;
};

// An argument that is written without any macro or any parameter outside quotes, so that its value
// is known with no scan, and making it has no effect.
struct FixedArgument {
  static constexpr std::uint32_t kLiteral = BodyPiece::kNone;
  static constexpr std::uint32_t kPieces = BodyPiece::kCount;

  std::uint32_t form = kLiteral;  // Any other is the number of the one parameter that it is.
  std::uint32_t size = 0;         // Of the literal, or the count of pieces.
  union {
    const char* literal = nullptr;
    const BodyPiece* pieces;
  };
  Snippet* source = nullptr;  // The value before its parameters are filled in, to run as a branch.
};

// Put out `text`, and then do the action.
struct Instruction {
  enum Action : std::uint8_t {
    kParameter,  // Inside quotes.
    kSuspect,    // The text may be unbalanced.
    kCheckLine,  // A comment with parameters comes next, which must not end it early.
    kName,       // With no `(` after it.
    kCall,       // A name, `(` and white space.
    kWholeCall,  // The same, and an ending.
    kOpen,       // `(` and white space.
    kComma,      // `,` and white space.
    kClose,
    kEnding,
    kSkipLine,         // `dnl` and the rest of its line.
    kAllArguments,     // `$@` outside quotes.
    kRescanParameter,  // Any other parameter outside quotes, with no name against it.
    kRescanText,       // Text without parameters, for the scanner.
    kRescan,           // Text with parameters, for the scanner.
    kEnd,
  };

  Action action = kEnd;
  char first = 0;            // The byte at `start`, or 0 if it depends on the arguments.
  bool is_last = false;      // Nothing follows this step.
  bool open_ended = false;   // Its white space may go on into a rescan, or past the end.
  std::uint32_t number = 0;  // A parameter, or the size of the ending.
  std::string_view text;
  Symbol* symbol = nullptr;
  const FixedArgument* ending = nullptr;  // The fixed arguments that end the call.
  std::string_view spelling;              // The action's part of the source.
  const char* start = nullptr;            // The step's part, where that is the start of a token.
};

struct Program {
  std::uint64_t stamp = 0;  // Interpreter::stamp() when it was last found to apply.
  std::string_view source;
  std::uint32_t syntax() const { return static_cast<std::uint32_t>(stamp); }
  std::size_t parameters = 0;  // How many the source holds.
  std::vector<Instruction> instructions;
  std::vector<const Symbol*> plain_words;
  // What the steps point into.
  Buffer literals;
  std::vector<FixedArgument> arguments;
  std::vector<BodyPiece> pieces;
  std::vector<Snippet> branches;

  std::size_t size_in_memory() const;
};

// Pins each symbol that the program names.
std::unique_ptr<Program> compile(std::string_view source, const Syntax& syntax,
                                 SymbolTable& symbols, bool gnu);

}  // namespace acm4
