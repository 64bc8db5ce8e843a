// When a line of a Makefile.am holds: while each of some conditionals is true, or is false.
#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/messages.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::automake {

class Condition {
 public:
  // The default condition always holds.
  Condition() = default;
  // `conditional` may also be TRUE or FALSE.
  Condition(std::string_view conditional, bool value);

  bool is_always() const { return key_ == kAlways; }
  bool is_never() const { return key_ == kNever; }
  // Each term is NAME_TRUE or NAME_FALSE, and they are sorted.
  const Words& terms() const { return terms_; }

  Condition operator&(const Condition& other) const;
  // Whether this one holds wherever `other` does.
  bool includes(const Condition& other) const;

  // What starts each line of a Makefile.in that holds under it.
  std::string prefix() const;
  // `text`, with that before each of its lines.
  std::string prefixed(std::string_view text) const;
  void add_prefixed(std::string& lines, std::string_view text) const;
  // Its form for a message, such as "A and !B".
  std::string description() const;

  // Definitions are written out in this order.
  std::strong_ordering operator<=>(const Condition& other) const { return key_ <=> other.key_; }
  bool operator==(const Condition& other) const { return key_ == other.key_; }
  const std::string& key() const { return key_; }

 private:
  static constexpr std::string_view kAlways = "TRUE";
  static constexpr std::string_view kNever = "FALSE";
  explicit Condition(Words terms);

  Words terms_;
  std::string key_{kAlways};
};

// This is an error, and not Unsupported, since GNU's automake would take very long on such input.
class TooManyConditions : public Failure {
 public:
  using Failure::Failure;
};

// The widest conditions under which `within` holds and none of `covered` does, in order. Too many
// combinations are TooManyConditions.
std::vector<Condition> gaps_in(const std::vector<Condition>& covered, const Condition& within);

// A line for each condition, as a message lists them.
std::string listed(const std::vector<Condition>& conditions);

// The conditionals that configure.ac defines, and where to complain of any other.
struct Conditionals {
  const Names& names;
  const std::string& input;  // The name of configure.ac.
  Messages& messages;
};

// The `if`, `else` and `endif` lines that are open at a place in a file.
class Nesting {
 public:
  explicit Nesting(const Conditionals& conditionals) : conditionals_(conditionals) {}

  // Gives false if the line is none of the three. One that does not fit its `if` is Unsupported.
  bool take(std::string_view line, const Place& place);
  // The open branches, as in "A_TRUE B_FALSE".
  std::string description() const;
  const Condition& condition() const { return condition_; }
  std::size_t depth() const { return open_.size(); }

 private:
  struct Branch {
    std::string name;
    bool value = true;
  };

  Conditionals conditionals_;
  std::vector<Branch> open_;
  Condition condition_;
};

}  // namespace acm4::automake
