// A macro that is written in C++.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

namespace acm4 {

class Call;

struct Builtin {
  enum Flag : unsigned {
    kNeedsArguments = 1,      // Without a `(` after it, its name is plain text.
    kGnuOnly = 2,             // The option -G leaves it out.
    kTakesBuiltins = 4,       // Its arguments may be builtins, from `defn`.
    kExpandsDefinitions = 8,  // It may give the text of another macro.
  };

  std::string_view name;
  void (*run)(Call& call) = nullptr;
  unsigned flags = 0;
  const void* context = nullptr;  // The engine leaves this to `run`.
};

inline const Builtin* find_builtin(std::span<const Builtin> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Builtin::name);
  return found != table.end() ? &*found : nullptr;
}

}  // namespace acm4
