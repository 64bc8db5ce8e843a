// What a macro does with its arguments. The facts are in signatures.txt.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace acm4::syntax {

// What a piece of text becomes.
enum class Role : std::uint8_t {
  kText,       // Nothing is known.
  kShell,      // Shell commands.
  kAction,     // Shell commands that run only under a condition.
  kPattern,    // The pattern of a shell `case`.
  kRegex,      // A regular expression for grep.
  kCode,       // C, or another compiled language.
  kMessage,    // Prose.
  kHelp,       // Prose for `--help`.
  kWord,       // Shell words: a variable, a file, a value.
  kNumber,     // An exit status or a column.
  kName,       // The name of a macro, which is not expanded.
  kValue,      // A string that m4 compares or takes apart.
  kBranch,     // Whatever surrounds the call, if m4 chooses it.
  kBody,       // A macro's definition.
  kShellBody,  // A macro's definition that expands to shell commands.
};

constexpr bool is_body(Role role) { return role == Role::kBody || role == Role::kShellBody; }
constexpr bool is_shell(Role role) {
  return role == Role::kShell || role == Role::kAction || role == Role::kShellBody;
}

// What the macro does with an argument, where the role alone does not say.
enum class Purpose : std::uint8_t {
  kOther,
  kVariable,    // It names a shell variable that the macro sets.
  kCache,       // It names a cache variable.
  kQuoted,      // The macro puts it between the shell's double quotes.
  kSpaces,      // It is a list with white space between the items.
  kCommas,      // It is a list with commas between the items.
  kIncludes,    // It is C that comes before `main`.
  kStatements,  // It is C that goes inside `main`.
  kProgram,     // It is a whole program.
};

struct Parameter {
  Role role = Role::kText;
  // The levels of quotes that the argument loses in the macro: one as it is collected, and usually
  // one more as the expansion is read.
  int levels = 2;
  Purpose purpose = Purpose::kOther;
};

struct Signature {
  std::vector<Parameter> parameters;
  std::size_t repeated = 0;  // How many of the last parameters repeat as a group.
  bool open_ended = false;   // It may take more arguments than are listed.
  bool builtin = false;      // One of m4's own, in plain spelling: text unless a `(` follows.

  // The parameter for argument `index` (from 0). A last argument that would begin a repeated group
  // is the default, and takes the role of the group's end.
  Parameter parameter(std::size_t index, bool is_last) const;
  bool takes(std::size_t count) const {
    return open_ended || repeated > 0 || count <= parameters.size();
  }
};

// Says which names are macros. This one knows those of signatures.txt.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;
  virtual bool is_macro(std::string_view name) const;
  // Never null. The result outlives every tree that was parsed with this vocabulary.
  virtual const Signature* signature(std::string_view name) const;
};

// The entry of signatures.txt, or null.
const Signature* listed_signature(std::string_view name);
std::vector<std::string_view> listed_names();
// Takes any arguments, of which nothing is known.
const Signature* unknown_signature();

// `define` for both `define` and `m4_define`.
std::string_view without_m4_prefix(std::string_view name);
// Whether the name has a prefix that Autoconf or a well-known macro package uses.
bool has_macro_prefix(std::string_view name);
// Whether it has such a prefix, or is spelled like PACKAGE_DO_THING.
bool looks_like_macro(std::string_view name);

}  // namespace acm4::syntax
