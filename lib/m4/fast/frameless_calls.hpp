// Tests for calls that are so simple that they need no frame on the call stack.
#pragma once

#include <algorithm>
#include <string_view>

#include "base/characters.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/macro_call.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {

// Whether nothing could tell that a call of `macro` had no frame: no trace, and no limit.
inline bool may_skip_frame(const RunState& state, const Symbol& macro) {
  return !state.debug.watches(macro) && state.calls.has_spare_frame();
}

// Under simple delimiters the scanner would only copy such a text. Longer numbers are too rare to
// be worth the test.
constexpr bool is_short_number(std::string_view text) {
  constexpr std::size_t kMostDigits = 4;
  return text.size() - 1 < kMostDigits && std::all_of(text.begin(), text.end(), is_digit);
}

// Does all that a call of `macro` would do, given that it always gives `output`.
inline void give_constant(RunState& state, Symbol& macro, std::string_view output) {
  count_call(state, macro);
  state.work.count_expansion(output.size());
  state.calls.append(output);
}

inline bool is_builtin(const Definition& definition, void (*run)(Call&)) {
  return definition.builtin() != nullptr && definition.builtin()->run == run;
}

inline bool is_dnl(const Symbol& symbol) {
  return symbol.is_defined() && is_builtin(*symbol.definition(), builtins::dnl);
}

}  // namespace acm4
