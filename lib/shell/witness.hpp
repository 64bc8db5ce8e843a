// Whether one run of the script can do several things.
//
// A State merges all the paths to a step, so it may allow what no single path does. This searches
// the graph of values backwards for one path: it takes a side at each Join, and keeps the facts of
// all the sides that it has taken. It gives up, and so shows nothing, if the search is long, or if
// the path needs the outcomes of two tests that it does not understand and that read the same
// value.
#pragma once

#include <functional>
#include <vector>

#include "shell/run.hpp"

namespace acm4::shell {

struct Scenario {
  struct Need {
    const Value* value = nullptr;
    Texts texts{};
  };

  const Step* step = nullptr;  // The run gets to this step.
  std::vector<Need> needs{};   // Each of these values is one of its texts.
  // If this is set, it gets its text through the inputs that pass `is_on_route`, as far as they go.
  const Value* routed = nullptr;
  std::function<bool(const Value&)> is_on_route{};
  // Whether the user may have set a variable. If this is empty, the user has set none.
  std::function<bool(Variable)> is_input{};
  // With this, the answer is yes unless the search rules the run out. So tests that are not
  // understood never count as depending on one another, and a search that is given up succeeds.
  bool is_hopeful = false;
};

bool can_happen(const Run& run, const Scenario& scenario);

}  // namespace acm4::shell
