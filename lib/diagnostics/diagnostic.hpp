// Anything that a program has to tell its user about the input, as data. The engine, the drivers
// and the linter all produce this one type. gnu_form.hpp, terminal_form.hpp and formats.hpp print
// it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

class LineIndex;

enum class Severity {
  kNote,
  kWarning,
  kError,  // The run goes on, but fails in the end.
  kFatal,  // The run stops at once. It is shown as an error.
};

constexpr bool is_error(Severity severity) { return severity >= Severity::kError; }
std::string_view name_of(Severity severity);

// A label that an observer of the engine gives to one macro expansion; see Observer::called. Text
// from a file that no macro included has kNoOrigin.
using Origin = std::uint32_t;
inline constexpr Origin kNoOrigin = 0;

// A stretch of a file. Lines and columns count from 1, columns in characters; 0 is unknown.
struct Location {
  std::string file{};
  int line = 0;
  int column = 0;
  int end_line = 0;
  int end_column = 0;         // Just past the last character.
  std::string source_line{};  // The text of `line`, for the caret. If it is empty, none is shown.
};

// The location of the bytes from `begin` up to `end`.
Location locate(std::string file, const LineIndex& lines, std::size_t begin, std::size_t end);

// Replaces the bytes from `begin` up to `end` of a file's clean text.
struct Edit {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;
};

// What a fix says that it will do to the expansion of its file.
struct FixClaim {
  enum class Change {
    kUnknown,   // No comparison of two expansions could show that the fix is right.
    kNothing,   // The expansion stays as it is, apart from blank lines.
    kSpacing,   // Only white space changes.
    kBrackets,  // Brackets appear, `!` may take the place of `^`, and white space may move.
    kText,      // Each line that changes has `text` afterwards.
    kReading,   // m4 reads a call in another way, and none of the words in `text` is lost.
  };

  Change change = Change::kUnknown;
  std::string text{};
  // The file's text alone shows that the fix is right, so it stands even if no expansion reaches
  // it.
  bool is_evident = false;
};

// What to do about a diagnostic, in a form that a program can act on.
struct Cure {
  enum class Kind {
    kNone,
    kCommand,  // `text` is for a shell.
    kLine,     // `text` is a line to add after the line `after`.
    kName,     // `text` is the name that was probably meant.
  };

  Kind kind = Kind::kNone;
  std::string text{};
  Location after{};
};

struct Diagnostic {
  // Who is speaking. GNU m4 and GNU's drivers lay out their messages differently.
  enum class Speaker { kDriver, kEngine, kLinter };

  // The cases that some reader treats specially.
  enum class Kind {
    kOther,
    // The input ended inside a quoted string, a comment or a call. The location is where it opened.
    kOpenQuote,
    kOpenComment,
    kOpenCall,
    kMissingFile,
    kLimit,          // Runaway input has reached one of the engine's limits.
    kRefusal,        // The host would not do what the input asked.
    kMacroWarning,   // The input has called `m4_warn`.
    kForbiddenWord,  // A word of the output matches `m4_pattern_forbid`.
    kEngineFailed,   // The driver's last word, after the engine or `m4_fatal` has given the cause.
    kBreaksExpansion,  // A finding that can explain a failed expansion or an invalid script.
  };

  // Another place that matters.
  struct Note {
    Location location;
    std::string message;
  };

  Speaker speaker = Speaker::kDriver;
  Severity severity = Severity::kError;
  Kind kind = Kind::kOther;
  Location location{};
  std::string message{};  // What is wrong. The engine's is in GNU m4's words.
  std::string help{};     // What to do about it, if that is known.
  Cure cure{};
  std::vector<Note> notes{};

  // From the linter.
  std::string rule{};
  std::vector<Edit> fix{};  // The edits are in order.
  FixClaim claim{};

  // From a run.
  std::string subject{};  // The forbidden word, or the category of `m4_warn`.
  // For kLimit, the macros that form the cycle. For an open quote, comment or call, the calls whose
  // arguments were being collected, outermost first.
  std::vector<std::string> macros{};
  // m4sugar's lines of the form "FILE:LINE: NAME is expanded from...", innermost first.
  std::vector<std::string> stack{};
  Origin origin = kNoOrigin;  // The expansion in which it came up.
  int output_line = 0;        // Where a forbidden word first stands in the output.
};

}  // namespace acm4
