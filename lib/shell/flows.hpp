// Where the values of a run go, and what they come from. Each function makes one pass over all the
// values, and gives a table by their indexes.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "shell/run.hpp"

namespace acm4::shell {

using Marks = std::uint32_t;

enum class Influence {
  kText,     // A value has the marks of those whose text has gone into it.
  kChoices,  // It also has those of the conditions around its assignment.
};

// Gives each value its own marks, and those of the values that have influenced it.
std::vector<Marks> spread_marks(const Run& run, Influence influence,
                                const std::function<Marks(const Value&)>& own_marks);

// For each value, the latest step that uses its text, there or in a later variable. `uses` gives
// the step for the values that are used directly. If `passes_on` is set, only the assignments that
// pass it carry their inputs further.
std::vector<const Step*> latest_uses(const Run& run, std::vector<const Step*> uses,
                                     const std::function<bool(const Value&)>& passes_on);

// The assignments, and the inherited value, that a value may be. Of very many it gives only some,
// and then `are_all` is false.
struct Sources {
  std::vector<const Value*> values;
  bool are_all = true;
};
Sources sources_of(const Value& value);

}  // namespace acm4::shell
