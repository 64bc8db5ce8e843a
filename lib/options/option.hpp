// Command lines as getopt_long reads them. One table of options gives the parser and --help.
#pragma once

#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::cli {

// One row of a table, as in {"output", 'o', "FILE", "write to FILE"}.
struct Option {
  enum Flag : unsigned {
    kOptionalValue = 1,  // The value counts only when attached: -dVALUE, --debug=VALUE.
    kLetterOnly = 2,     // `name` only identifies it; there is no long form.
    kExtension = 4,      // Its shortened forms give way to those of the other options.
  };

  std::string_view name{};   // Empty makes `help` a heading.
  char letter = 0;           // 0 for none.
  std::string_view value{};  // What --help calls its value. Empty if it takes none.
  std::string_view help{};   // Empty hides it from --help. It is wrapped as needed.
  unsigned flags = 0;
  std::string_view alias{};  // A second long name.
};

constexpr Option heading(std::string_view text) { return {"", 0, "", text}; }

// An option or an operand, as it was given.
struct Item {
  std::string_view name;  // Option::name in full, however it was spelled. Empty for an operand.
  std::string value;      // The option's value, or the operand.
  bool has_value = false;

  bool is_operand() const { return name.empty(); }
};

// Its text is what follows "PROGRAM: ".
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Operands {
  kAnywhere,    // Options and operands mix, until `--`.
  kEndOptions,  // All that follows the first operand is operands too.
};

// The arguments of main(), without the program's name.
std::vector<std::string> arguments(int argc, const char* const* argv);

// Gives the items from left to right. Throws UsageError, in getopt_long's words.
std::vector<Item> parse(std::span<const Option> table, const std::vector<std::string>& arguments,
                        Operands operands = Operands::kAnywhere);

// The table as the body of --help. A blank line comes before each heading.
std::string describe(std::span<const Option> table);

// "PROGRAM: TEXT", and a line that points to --help.
std::string usage_message(std::string_view program, const UsageError& error);

// Several tables as one. Of two rows with one name, the first is kept.
std::vector<Option> join(std::initializer_list<std::span<const Option>> tables);

}  // namespace acm4::cli
