// Command lines as getopt_long reads them. A table of options gives the parser, the text of --help,
// the completion for shells, and what each option does, so adding an option is adding one row.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace acm4 {

// An option or an operand, as it stands on a command line.
struct GivenOption {
  std::string_view name;  // Option::name in full, however it was spelled. Empty for an operand.
  std::string value;      // The option's value, or the operand.
  bool has_value = false;
  // It stands in the words from `first_word` to `last_word`. Several letters may share a word.
  std::size_t first_word = 0;
  std::size_t last_word = 0;

  bool is_operand() const { return name.empty(); }
};

// Its text is what follows "PROGRAM: ".
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// An abbreviation that fits several options. Its text is the one that GNU m4 gives.
class AmbiguousOption : public UsageError {
 public:
  AmbiguousOption(const std::string& word, const std::string& possibilities)
      : UsageError("option '" + word + "' is ambiguous; possibilities:" + possibilities),
        as_unrecognized_("unrecognized option '" + word + "'; possibilities:" + possibilities) {}

  // The Autotools that are written in Perl say this instead.
  const std::string& as_unrecognized() const { return as_unrecognized_; }

 private:
  std::string as_unrecognized_;
};

// One row of a table, as in {"output", 'o', "FILE", "write to FILE", store(settings.output)}.
struct Option {
  // What the option does. It may throw UsageError.
  using Handler = std::function<void(const GivenOption& given)>;

  enum Trait : unsigned {
    kOptionalValue = 1,  // The value counts only when it is attached: -dVALUE, --debug=VALUE.
    kLetterOnly = 2,     // `name` only identifies it; there is no long form.
    kExtension = 4,      // GNU's program lacks it, so its short forms give way to the others'.
  };

  std::string_view name{};
  char letter = 0;           // 0 for none.
  std::string_view value{};  // What --help calls its value. Empty if it takes none.
  std::string_view help{};   // It is wrapped as needed. An empty one hides the row from --help.
  Handler handler{};         // Without one, the option is accepted and ignored.
  unsigned flags = 0;
  std::string_view alias{};  // A second long name.
  std::string choices{};     // The values for a shell to offer, with blanks between them.

  bool has(Trait flag) const { return (flags & flag) != 0; }
};

using OptionTable = std::vector<Option>;

// Two kinds of row have no name: a heading in --help, and the one that handles the operands.
inline Option heading(std::string_view text) { return {.help = text}; }
inline Option operands(Option::Handler handler) { return {.handler = std::move(handler)}; }

inline Option no_operands() {
  return operands(
      [](const GivenOption& given) { throw UsageError("extra operand '" + given.value + "'"); });
}

inline Option offering(std::string choices, Option option) {
  option.choices = std::move(choices);
  return option;
}

// Several tables as one. Of two rows with one name, the first is kept.
OptionTable join(std::initializer_list<OptionTable> tables);

// The usual handlers. What they refer to must outlive the table.

template <typename Value>
Option::Handler assign(Value& target, Value value) {
  return [&target, value](const GivenOption& /*given*/) { target = value; };
}
inline Option::Handler switch_on(bool& target) { return assign(target, true); }
template <typename Text>
Option::Handler store(Text& target) {
  return [&target](const GivenOption& given) { target = given.value; };
}
inline Option::Handler append_to(std::vector<std::string>& list) {
  return [&list](const GivenOption& given) { list.push_back(given.value); };
}

enum class OperandPlace {
  kAnywhere,  // Options and operands mix, until `--`.
  kLast,      // All that follows the first operand is operands too.
};

// Gives what `words` hold, from left to right. Throws UsageError, in getopt_long's words.
std::vector<GivenOption> parse(const OptionTable& table, const std::vector<std::string>& words,
                               OperandPlace place = OperandPlace::kAnywhere);

// Runs the handler that the table has for `given`.
void handle(const OptionTable& table, const GivenOption& given);

// The table as the body of --help. A blank line comes before each heading.
std::string describe(const OptionTable& table);

}  // namespace acm4
