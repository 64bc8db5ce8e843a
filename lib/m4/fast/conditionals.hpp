// The choice that `ifelse` and `ifdef` make, for fast paths that have not built all the arguments.
#pragma once

#include <cstddef>

#include "m4/builtins/families.hpp"

namespace acm4 {

inline bool is_conditional(const Builtin& builtin) {
  return builtin.run == builtins::ifelse || builtin.run == builtins::ifdef;
}

// The builtin is no conditional, or it would warn of the count of its arguments.
inline constexpr std::size_t kNoChoice = 0;

// Gives the number of the argument that a call with `size` arguments expands to, which may be
// beyond the last. `is_defined` says whether the first argument names a macro, and `are_same`
// compares an argument with the next one.
template <typename IsDefined, typename AreSame>
std::size_t chosen_branch(const Builtin& builtin, std::size_t size, IsDefined is_defined,
                          AreSame are_same) {
  if (builtin.run == builtins::ifelse) {
    if (size < 3 || size % 3 == 2) return kNoChoice;
    std::size_t branch = 3;
    while (branch <= size && !are_same(branch - 2)) branch += 3;
    return branch <= size ? branch : branch - 2;
  }
  if (builtin.run != builtins::ifdef || size < 2 || size > 3) return kNoChoice;
  return is_defined() ? 2 : 3;
}

}  // namespace acm4
