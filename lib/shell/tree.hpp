// The syntax tree of a POSIX shell script, down to the parts of its words. The parser goes on after
// an error, so that it can read pieces of a script too.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/characters.hpp"
#include "shell/arena.hpp"

namespace acm4::shell {

// Stand-ins for text that is not known. The first may be whole commands, or nothing.
inline constexpr char kAnyCommands = '\x01';
inline constexpr char kAnyWord = '\x02';

// The name of a variable may have stand-ins in it.
constexpr bool continues_parameter(char c) {
  return continues_name(c) || c == kAnyWord || c == kAnyCommands;
}

struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool holds(std::size_t offset) const { return offset >= begin && offset < end; }
  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

struct Command;
struct Word;
using List = ArenaList<const Command*>;

struct Part {
  enum class Kind : std::uint8_t {
    kText,
    kParameter,   // `$NAME` or `${NAME...}`.
    kCommands,    // Backquotes or `$(...)`.
    kArithmetic,  // `$((...))`, whose inside is the operand.
  };

  Kind kind = Kind::kText;
  bool is_quoted = false;
  // For a parameter: one of `-=+?`, or `%` for any form that takes its value apart, or 0.
  char operation = 0;
  bool has_colon = false;
  Span span{};
  std::string_view text{};  // The text without its quotes, or the name of the parameter.
  const Word* operand = nullptr;
  const List* commands = nullptr;
};

struct Word : Span {
  // The text of a word that has nothing to expand, without its quotes.
  std::optional<std::string> literal() const;
  // The parameter, if the word is only `$NAME` or `${NAME}`, with or without quotes. Otherwise
  // null.
  const Part* sole_parameter() const;

  ArenaList<Part> parts{};
  // It is set for an assignment, whose parts are those of the value alone.
  std::string_view name{};
  bool appends = false;  // The assignment has `+=`.
};

struct Redirection {
  enum class Kind : std::uint8_t { kRead, kWrite, kAppend, kDuplicate, kDocument };

  Kind kind = Kind::kRead;
  int descriptor = 0;
  const Word* word = nullptr;  // The file, the other descriptor, or the text of the here-document.
};

// A part of a compound command. An `else` has no condition, and the arm of a `case` has patterns.
struct Clause {
  List condition{};
  ArenaList<Word> patterns{};
  List body{};
  Span span{};  // It is that of the body, from just after the keyword or the pattern before it.
};

struct Command {
  enum class Kind : std::uint8_t {
    kSimple,
    kIf,
    kCase,  // Its words are `case` and the subject.
    kFor,   // Its words are all those before `do`.
    kWhile,
    kUntil,
    kGroup,
    kSubshell,
    kFunction,   // Its word is the name, and the body of its clause is one command.
    kExtension,  // `[[ ... ]]` or `(( ... ))`, which is not taken apart.
  };
  // What joins it to the command before it in its list.
  enum class Joint : std::uint8_t { kNone, kAnd, kOr, kPipe };

  // Whether it is an `if`, a `case` or a loop.
  bool has_condition() const { return kind >= Kind::kIf && kind <= Kind::kUntil; }
  // The words after the program, which a simple command must have.
  std::span<const Word> operands() const { return std::span(words).subspan(assignments + 1); }

  Kind kind = Kind::kSimple;
  Joint joint = Joint::kNone;
  bool is_negated = false;      // A `!` stands before the pipeline that it starts.
  bool is_substituted = false;  // It stands in backquotes or in `$(...)`.
  Span span{};
  ArenaList<Word> words{};
  std::size_t assignments = 0;  // How many words at the start of the command assign a variable.
  ArenaList<Redirection> redirections{};
  ArenaList<Clause> clauses{};
};

class Script {
 public:
  enum class Zone : std::uint8_t { kCode, kSingleQuotes, kDoubleQuotes, kComment, kHereDocument };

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

  explicit Script(std::string_view source) : Script(source, true) {}
  // Whether the source has no `error`. This keeps no tree, and so takes far less memory.
  static bool is_valid(std::string_view source) { return !Script(source, false).error; }
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  // The innermost of `commands` that has `offset` in a word, or null.
  const Command* command_at(std::size_t offset) const;
  // What decides whether the shell gets to `offset`, from the outside in: the commands of a
  // condition, or the word of a `case`. For an `else` it is an empty span.
  std::vector<Span> conditions_around(std::size_t offset) const;
  bool in_pattern(std::size_t offset) const;
  bool in_function(std::size_t offset) const;

  List root;

  // The rest is an index of the tree. The next three lists are sorted by where their items begin.
  std::vector<const Command*> commands;  // Those that have words, except for functions.
  std::vector<Span> patterns;
  std::vector<Span> functions;  // The bodies of the functions that are not inside another.
  std::vector<Zone> zones;      // The zone of each byte of the text.
  std::vector<const Command*> all_commands;
  std::vector<std::string_view> function_names;
  std::vector<Extension> extensions;

  std::size_t depth = 0;  // The most blocks that are open at once.

  std::optional<Error> error;  // Only the first error is kept.
  bool is_garbled = false;     // After some error, the tree may not be what its writer meant.
  // The shell parses the inside of backquotes only when it runs them, and then goes on.
  std::vector<Error> errors_in_backquotes;

  std::string text;  // The source, less the backslashes that backquotes take away.
  // These hold the nodes. Parts and words have their own, so that a list of them can grow in place.
  Arena parts;
  Arena words;
  Arena nodes;
  const bool keeps_tree;

 private:
  Script(std::string_view source, bool keeps);
};

// The length of `name=` or `name+=` at the start of `word`, or 0.
std::size_t assignment_prefix(std::string_view word);

}  // namespace acm4::shell
