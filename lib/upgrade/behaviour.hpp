// What a script does, as plain values, and whether a change has kept that.
//
// Two scripts with the same lines do the same. Otherwise the linter's model follows both. They must
// then reach the same commands in the same order and under the same conditions, which covers their
// test programs and defines, and end with the same substitutions and options.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lint/expansion.hpp"
#include "upgrade/candidate.hpp"

namespace acm4::upgrade {

struct Behaviour {
  struct Command {
    std::string text;
    std::size_t conditions = 0;  // A hash of all that decides whether it is reached.
    bool is_a_check = false;     // It is not among what Autoconf puts before the checks.
    std::string define{};        // The symbol, if it defines one.
    std::string tool{};          // The variable, if it is part of an AC_CHECK_TOOL.
    std::string writer{};        // The innermost macro around it, apart from AC_DEFINE and M4sh.
    std::vector<std::string_view> macros{};  // Those of kReplacedMacros that have led to it.
  };

  struct Followed {
    std::vector<Command> commands;
    // The values of the substitutions, as far as they are known.
    std::map<std::string, std::string> values;
    std::set<std::string> lists;  // The options, and the entries of Autoconf's lists.
    std::set<std::string> unset;  // The variables that the user reads while unset.
  };

  struct Warning {
    Location place;
    std::string text;
    std::string macro;  // The one that is called at that place.
  };

  std::optional<Diagnostic> stop;  // The rest is empty if the expansion has stopped.
  std::string lines;
  bool is_valid = false;
  std::vector<Warning> obsolete_warnings;
  std::size_t other_warnings = 0;
  // For each file of the project that was read, the stretches that have had an effect.
  std::map<std::string, std::vector<lint::Span>> used_text;
  // It is there if it was asked for, and the script can be followed.
  std::optional<Followed> followed;

  bool reaches(const std::string& path, std::size_t offset) const;
};

// The expansion must know the project's text.
Behaviour behaviour_of(const lint::Expansion& expansion, bool follows);

struct Verdict {
  std::string objection{};  // Why the change cannot stay. It is empty if it can.
  // The defines and substitutions that differ, as the allowance lets them.
  std::set<std::string> lost{};
  std::set<std::string> changed{};
};

// `use_of` gives a place in the project that uses a name, or "".
Verdict compare(const Behaviour::Followed& before, const Behaviour::Followed& after,
                const Allowance& allowance,
                const std::function<std::string(const std::string& name)>& use_of);

}  // namespace acm4::upgrade
