// The targets of one Makefile: who has defined each, and what the fragments add to the common ones.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/variables.hpp"

namespace acm4::automake {

// A line TARGETS: PREREQUISITES.
struct RuleLine {
  std::string_view targets;
  std::string_view prerequisites;
};
std::optional<RuleLine> as_rule(std::string_view line);

// A line NAME = VALUE, with a `+` or `:` before the `=` as `sign`.
struct AssignmentLine {
  std::string_view name;
  char sign = 0;
  std::string_view value;
};
std::optional<AssignmentLine> as_assignment(std::string_view line);

class Rules {
 public:
  explicit Rules(Messages& messages) : messages_(messages) {}

  void define_users(const std::string& target, const Condition& condition, const Place& place);
  // Gives the conditions under which a rule of Automake's is needed, since the user has none.
  std::vector<Condition> define_own(const std::string& target, const Condition& condition,
                                    const Place& place = {});
  bool has(std::string_view target) const { return defined_.contains(target); }
  // The conditions under which the target has no rule.
  std::vector<Condition> gaps_of(const std::string& target) const;
  bool has_users(std::string_view target) const { return users_place(target) != nullptr; }
  // Where the user has first defined it, or null.
  const Place* users_place(std::string_view target) const;

  // Many fragments add to a shared target, such as clean-am. Its rule is written once, at the end.
  static bool is_shared(std::string_view target);
  void depend(const std::string& target, const Words& prerequisites);
  void add_commands(const std::string& target, std::string_view commands);
  std::string shared_text();

  // The user extends each of these through a target whose name ends in `-local`.
  static Words extensible();

  // Lets a later target such as `.a.b` count as a rule from the one suffix to the other.
  void know_suffix(const std::string& suffix) {
    known_suffixes_.insert(suffix);
    has_suffix_without_dot_ |= suffix[0] != '.';
  }
  // Notes that a file with the one suffix can be made into one with the other.
  void know_step(const std::string& from, const std::string& to);
  // The first step on the shortest way from a suffix to `goal`. It is empty if there is none.
  std::string next_suffix(const std::string& from, std::string_view goal) const;
  // The suffixes that the rules so far need in .SUFFIXES.
  const Names& suffixes() const { return used_suffixes_; }

  bool has_exeext = true;  // The option no-exeext is not given.
  Words users_recursive;   // The targets of AM_EXTRA_RECURSIVE_TARGETS.

 private:
  struct Rule {
    bool is_users = false;
    Place place{};
    std::string name{};  // It may have $(EXEEXT), which the key lacks.
  };
  struct Defined {
    std::string first_name;  // Of `foo` and `foo$(EXEEXT)`, a warning has the one that came first.
    std::map<Condition, Rule> rules;
  };
  struct Shared {
    Words prerequisites;
    std::string commands;
  };

  Defined& entry_for(const std::string& target);
  // Warns of the first rule of the user's whose condition overlaps, and gives whether there is one.
  bool warn_of_users_overlap(const Defined& defined, const Condition& condition,
                             const Place& place);
  void warn_of_missing_exeext(const std::string& target, const Rule& users, const Place& place);
  void warn_of_override(const std::string& target, const Rule& users, const Place& place);
  // Gives whether any of the targets is a suffix rule.
  bool note_suffix_rules(std::string_view targets);

  Messages& messages_;
  std::map<std::string, Defined, std::less<>> defined_;
  std::map<std::string, Shared, std::less<>> shared_;
  Names known_suffixes_;
  bool has_suffix_without_dot_ = false;
  Names used_suffixes_;
  std::map<std::string, Words, std::less<>> suffix_rules_;
};

}  // namespace acm4::automake
