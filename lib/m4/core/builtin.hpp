// A macro that is written in C++.
#pragma once

#include <string_view>

namespace acm4 {

class Call;

struct Builtin {
  enum Flag : unsigned {
    kNeedsArguments = 1,   // Without a `(` its name is plain text.
    kGnuOnly = 2,          // -G leaves it out.
    kTakesBuiltins = 4,    // Its arguments may be builtins, from `defn`.
    kTakesReferences = 8,  // It copes with those of fast/lists.hpp in its arguments.
    // Builtins whose work a fast path may do for them.
    kIsIfelse = 16,
    kIsIfdef = 32,
    kIsDnl = 64,
  };

  std::string_view name;
  void (*run)(Call& call) = nullptr;
  unsigned flags = 0;
  const void* context = nullptr;  // For the use of `run`.
};

}  // namespace acm4
