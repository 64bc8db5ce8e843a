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

#include "engine/buffer.hpp"
#include "engine/definition.hpp"
#include "engine/symbols.hpp"
#include "engine/syntax.hpp"

namespace acm4 {

struct Program;

// A stretch of a macro's text that is compiled once it has run often enough.
struct Source {
  std::string_view text;  // With kSlack bytes on each side, and the macro's name in place of `$0`.
  Program* program = nullptr;
  std::uint32_t runs = 0;
};

// An argument that is written without any macro or any parameter outside quotes, so that its value
// is known with no scan, and making it has no effect.
struct FixedArgument {
  enum Form : std::uint8_t { kLiteral, kParameter, kPieces };

  Form form = kLiteral;
  bool has_source = false;
  std::uint32_t parameter = 0;
  std::string_view literal;
  std::vector<Piece> pieces;
  Source source;  // The value before its parameters are filled in, to run as a chosen branch.
};

// The fixed arguments that end a call.
struct Ending {
  std::vector<FixedArgument> arguments;
  std::size_t literal_size = 0;
  std::size_t parameters = 0;
};

// Put out `text`, and then do the action.
struct Step {
  enum Action : std::uint8_t {
    kNothing,
    kParameter,  // Inside quotes.
    kSuspect,    // The text may be unbalanced.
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

  Action action = kNothing;
  char first = 0;           // The byte at `start`, or 0 if it depends on the arguments.
  bool is_last = false;     // Nothing follows this step.
  bool open_ended = false;  // Its white space may go on into a rescan, or past the end.
  std::uint32_t parameter = 0;
  std::string_view text;
  std::string_view spelling;    // The action's part of the source.
  const char* start = nullptr;  // The step's part, where that is the start of a token.
  Symbol* symbol = nullptr;
  Ending* ending = nullptr;
};

struct Program {
  std::uint64_t stamp = 0;  // Runner::stamp() when it was last found to apply.
  const char* end = nullptr;
  std::vector<Step> steps;
  std::vector<const Symbol*> plain_words;
  std::vector<std::unique_ptr<Ending>> endings;
  Buffer literals;
  std::size_t size = 0;  // Roughly, in memory.
};

// Pins each symbol that the program names.
std::unique_ptr<Program> compile(std::string_view source, const Syntax& syntax, Symbols& symbols,
                                 bool gnu);

}  // namespace acm4
