#include "m4/core/macro_call.hpp"

#include <utility>
#include <vector>

#include "m4/core/substitute.hpp"

namespace acm4 {

void check_work(RunState& state) {
  state.work.check();
  state.host.check_in();
  state.loop_watch.check_in(state);
  if (!state.symbols.wants_sweep() || state.loop_watch.is_on()) return;
  std::vector<const Symbol*> in_use = state.work.recent_calls();
  for (const CallFrame& frame : state.calls.frames()) in_use.push_back(frame.symbol);
  state.symbols.sweep(std::move(in_use));
}

[[gnu::flatten]] void expand_text_macro(RunState& state, Definition& definition,
                                        Arguments arguments, const Place& place) {
  substitute(state, definition, arguments, place, [&](Quoting quoting) {
    prepend_arguments(state, arguments, 1, arguments.count(), quoting);
  });
}

void run_watched_call(RunState& state, Arguments arguments) {
  const CallFrame& frame = state.calls.top();
  state.observer.before_call(arguments);
  run_macro(state, *frame.definition, arguments, frame.place);
  state.observer.after_call(arguments);
}

}  // namespace acm4
