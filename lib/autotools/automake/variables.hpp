// The variables of one Makefile, each with a value for each condition under which it is set.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "autotools/automake/condition.hpp"
#include "autotools/automake/messages.hpp"
#include "autotools/installation/automake_traits.hpp"

namespace acm4::automake {

// Who has set a value. Each may replace the values of those before it.
enum class Owner { kAutomake, kConfigure, kUser };

struct Definition {
  enum class Layout { kAsWritten, kWrapped, kSorted };

  // Without a comment, and without the backslashes that join lines.
  std::string plain_value() const;

  std::string value{};
  Owner owner = Owner::kAutomake;
  Layout layout = Layout::kAsWritten;
  char sign = 0;  // The `+` or `:` before its `=`, if any.
  Place place{};
  std::string comment{};  // The lines to write before it.
  bool is_used = false;
};

struct Variable {
  // Whether it has one definition, which always holds.
  bool is_unconditional() const {
    return definitions.size() == 1 && definitions.begin()->first.is_always();
  }
  // Where a message about the variable as a whole points. GNU's automake picks any definition.
  const Place& place() const { return definitions.begin()->second.place; }

  std::string name;
  std::map<Condition, Definition> definitions{};
  // The am__append_N that ends the value, if the latest `+=` has gone to one.
  Variable* open_tail = nullptr;
};

class Variables {
 public:
  Variables(Messages& messages, const autotools::AutomakeTraits& traits)
      : messages_(messages), traits_(traits) {}

  // These give null for a variable that has no value, or none under exactly that condition.
  Variable* find(std::string_view name) const;
  Definition* find(std::string_view name, const Condition& condition) const;
  bool has(std::string_view name) const { return find(name) != nullptr; }
  // The same, and it also notes that the variable is no typo.
  bool use(std::string_view name);
  // Its one value, or an empty text if it has none. A conditional one is Unsupported.
  std::string value_of(std::string_view name) const;
  // The conditions under which `within` holds and the variable has no value.
  std::vector<Condition> gaps_of(std::string_view name, const Condition& within) const;
  // The variables whose names end in `_` and this, sorted.
  std::vector<Variable*> ending_in(std::string_view suffix) const;

  const std::deque<Variable>& all() const { return in_order_; }

  // If the variable is ever set, it is written as if that had been now.
  void keep_place(const std::string& name) { entry(name); }
  // Takes a line NAME = VALUE or NAME += VALUE.
  void assign(const std::string& name, const Condition& condition, Definition definition);
  // Gives the variable a value of Automake's own, unless it has one under this condition.
  void provide(const std::string& name, std::string value, const Condition& condition = {},
               Definition::Layout layout = Definition::Layout::kWrapped);
  void provide_unwrapped(const std::string& name, std::string value) {
    provide(name, std::move(value), {}, Definition::Layout::kAsWritten);
  }

  // Warns of each use of a variable in `text` whose name POSIX does not allow.
  void check_uses(std::string_view text, const Place& place);

  // All definitions as lines of a Makefile.in: Automake's own, and then the others.
  std::string text() const;

 private:
  Variable& entry(const std::string& name);
  void extend(Variable& variable, Definition& definition, const Definition& more) const;
  void append_everywhere(Variable& variable, const Condition& condition, Definition more);

  Messages& messages_;
  const autotools::AutomakeTraits& traits_;
  std::deque<Variable> in_order_;
  std::unordered_map<std::string_view, Variable*> by_name_;
  int tails_ = 0;
};

// Warns if `name`, a variable or a target, is defined under a condition that includes the `other`
// under which it is defined already, or is included in that. It gives whether it is.
bool warn_of_overlap(Messages& messages, const std::string& name, const Condition& condition,
                     const Place& place, const Condition& other, const Place& other_place);

}  // namespace acm4::automake
