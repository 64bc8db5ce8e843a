#include "m4/core/macro_call.hpp"

#include <utility>
#include <vector>

#include "m4/core/substitute.hpp"

namespace acm4 {
namespace {

std::vector<CallEvent::Value> event_arguments(const RunState& state, Arguments arguments) {
  std::vector<CallEvent::Value> all;
  all.reserve(arguments.count() - 1);
  for (std::size_t i = 1; i < arguments.count(); ++i) {
    const Builtin* const builtin = arguments.builtin_at(i);
    all.push_back({builtin != nullptr ? builtin->name : arguments[i], builtin != nullptr});
    if (state.spots && builtin == nullptr)
      all.back().spots = state.spots->of_argument(arguments[i]);
  }
  return all;
}

// `event` is valid only if there is an observer.
void run_traced_call(RunState& state, Arguments arguments, const CallEvent& event) {
  const CallFrame& frame = state.calls.top();
  state.debug.trace_arguments(arguments);
  const std::uint64_t expanded = state.work.expanded_bytes();
  const std::uint64_t blocks_ended = state.input.blocks_ended();
  run_macro(state, *frame.definition, arguments, frame.place);
  if (state.observer.is_set() && state.observer->traced(event)) return;

  const auto size = static_cast<std::size_t>(state.work.expanded_bytes() - expanded);
  // The place is the call's, unless `dnl` has read on into another file or expansion.
  const bool has_moved = state.input.blocks_ended() != blocks_ended;
  state.debug.trace_result(has_moved ? state.input.place() : frame.place, arguments.count() > 1,
                           {state.input.cursor(), size});
}

// The trace is told of the call, or with `is_observed` the observer, or both.
[[gnu::noinline]] void run_told_call(RunState& state, Arguments arguments, Spot spot,
                                     bool is_observed) {
  const CallFrame& frame = state.calls.top();
  std::vector<CallEvent::Value> values;
  CallEvent event;
  if (state.observer.is_set()) {
    values = event_arguments(state, arguments);
    event = {frame.symbol->name(),
             values,
             frame.place.position(),
             frame.definition->place().position(),
             state.calls.depth(),
             frame.definition->builtin() != nullptr,
             spot};
  }
  if (is_observed) state.calls.set_origin(state.observer->called(event));
  if (frame.is_traced()) return run_traced_call(state, arguments, event);
  run_macro(state, *frame.definition, arguments, frame.place);
}

}  // namespace

void check_work(RunState& state) {
  state.work.check();
  state.host.check_in();
  state.loop_watch.check_in(state);
  if (!state.symbols.wants_sweep() || state.loop_watch.is_on()) return;
  std::vector<const Symbol*> in_use = state.work.recent_calls();
  for (const CallFrame& frame : state.calls.frames()) in_use.push_back(frame.symbol);
  state.symbols.sweep(std::move(in_use));
}

void open_watched_call(RunState& state) {
  if (!state.debug.traces(*state.calls.top().symbol)) {
    return state.calls.set_trace_id(CallFrame::kOnlyWatched);
  }
  state.calls.set_trace_id(state.work.calls());
  state.debug.trace_name();
}

[[gnu::flatten]] void expand_text_macro(RunState& state, Definition& definition,
                                        Arguments arguments, const Place& place) {
  substitute(state, definition, arguments, place, [&](Quoting quoting) {
    prepend_arguments(state, arguments, 1, arguments.count(), quoting);
  });
}

void run_watched_call(RunState& state, Arguments arguments) {
  const CallFrame& frame = state.calls.top();
  if (state.loop_watch.is_on()) state.loop_watch.see_call(state, arguments);
  const Spot spot = state.spots ? state.spots->of_name() : kNoSpot;
  if (state.spots) state.spots->start_call(*frame.definition);
  if (state.spots && frame.definition->builtin() == nullptr)
    state.spots->gives_filled(*frame.definition, arguments);
  const bool is_told = state.observer.watches_everything() &&
                       state.observer->wants_call(frame.symbol->name(), *frame.definition, spot);
  const std::uint64_t expanded = state.work.expanded_bytes();
  if (is_told || frame.is_traced()) {
    run_told_call(state, arguments, spot, is_told);
  } else {
    run_macro(state, *frame.definition, arguments, frame.place);
  }
  if (state.spots) {
    state.spots->end_call(arguments,
                          static_cast<std::size_t>(state.work.expanded_bytes() - expanded));
  }
}

}  // namespace acm4
