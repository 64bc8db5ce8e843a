// Reads POSIX shell. It goes on after an error, so that it can read pieces of a script too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::syntax {

// Stand-ins for text that m4 has yet to supply.
inline constexpr char kCallMark = '\x01';
inline constexpr char kParameterMark = '\x02';

struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool holds(std::size_t offset) const { return offset >= begin && offset < end; }
  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

struct ShellScript {
  enum class Zone : std::uint8_t { kCode, kSingleQuotes, kDoubleQuotes, kComment, kHereDocument };

  struct Command {
    std::vector<Span> words;      // There is at least one. Redirections are left out.
    std::size_t assignments = 0;  // How many words at the start of the command assign a variable.
    bool is_substituted = false;  // It stands in backquotes or in `$(...)`.
  };

  // Commands that the shell may skip. An `elif` counts as an `if` inside an `else`. The branches
  // inside a command substitution are not recorded.
  struct Branch {
    enum class Kind : std::uint8_t {
      kIf,    // It follows `then` or `else`.
      kCase,  // It follows a pattern.
      kAnd,   // It follows `&&`.
      kOr,    // It follows `||`.
      kLoop,  // It follows `do`.
    };

    Kind kind = Kind::kIf;
    Span span{};
    std::size_t opener = 0;   // The keyword or operator. The arms of one statement share it.
    Span condition{};         // What decides: the commands, or the word of a `case`.
    Span patterns{};          // This is set only for an arm of a `case`.
    bool is_default = false;  // `else`, or the pattern `*`.
    int outer = -1;           // The index of the branch that holds it.
  };

  // Syntax that Bash has and POSIX lacks.
  struct Extension {
    enum class Kind : std::uint8_t {
      kDoubleBracket,
      kFunctionKeyword,
      kArray,
      kArithmeticCommand,
      kHereString,
      kProcessSubstitution,
      kBothStreams,
      kFallThrough,
      kEscapedString,
      kParameterExpansion,
    };
    Kind kind = Kind::kArray;
    Span span;
  };

  struct Error {
    std::size_t offset = 0;  // The likely culprit: for an `if` without its `fi`, the `if`.
    std::string message;
    bool empty_block = false;  // Nothing stands between two keywords.
  };

  // The innermost branch that holds `offset`, or null.
  const Branch* branch_at(std::size_t offset) const;
  // The innermost command that has `offset` in a word, or null.
  const Command* command_at(std::size_t offset) const;
  bool in_pattern(std::size_t offset) const;
  bool in_function(std::size_t offset) const;

  std::vector<Zone> zones;  // The zone of each byte of the text.
  // This list and the next three are sorted by where their items begin.
  std::vector<Command> commands;
  std::vector<Span> patterns;
  std::vector<Branch> branches;
  std::vector<Span> functions;  // The bodies of the functions that are not inside another.
  std::vector<std::string_view> function_names;
  std::vector<Extension> extensions;
  std::optional<Error> error;  // Only the first error is kept.
};

// `text` must outlive the result.
ShellScript parse_shell(std::string_view text);

// The length of `name=` or `name+=` at the start of `word`, or 0.
std::size_t assignment_prefix(std::string_view word);

}  // namespace acm4::syntax
