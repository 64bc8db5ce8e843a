#include "m4/core/run_observer.hpp"

#include "m4/core/run_state.hpp"

namespace acm4 {

void RunObserver::set(Observer* observer) {
  observer_ = observer;
  watches_everything_ = observer != nullptr && observer->watches_everything();
  state_.debug.set_observer(watches_everything_ ? observer : nullptr);
  SpotTable* const table = watches_everything_ ? observer->spot_table() : nullptr;
  spots_ = table != nullptr ? std::make_unique<SpotTracker>(state_, *table) : nullptr;
  state_.output.set_token_spots({});
}

void RunObserver::opened_call() {
  if (!state_.debug.traces(*state_.calls.top().symbol)) {
    return state_.calls.set_trace_id(CallFrame::kOnlyWatched);
  }
  state_.calls.set_trace_id(state_.work.calls());
  state_.debug.trace_name();
}

void RunObserver::before_call(Arguments arguments) {
  const CallFrame& frame = state_.calls.top();
  const Definition& definition = *frame.definition;
  if (state_.loop_watch.is_on()) state_.loop_watch.see_call(state_, arguments);

  Spot spot = kNoSpot;
  if (spots_) {
    spot = spots_->of_name();
    spots_->start_call(definition);
    if (definition.builtin() == nullptr) spots_->gives_filled(definition, arguments);
  }

  const bool is_wanted =
      watches_everything_ && observer_->wants_call(frame.symbol->name(), definition, spot);
  if (is_wanted || (frame.is_traced() && is_set())) describe_call(arguments, spot);
  if (is_wanted) state_.calls.set_origin(observer_->called(event_));
  if (frame.is_traced()) state_.debug.trace_arguments(arguments);

  expanded_before_ = state_.work.expanded_bytes();
  blocks_ended_before_ = state_.input.blocks_ended();
}

void RunObserver::after_call(Arguments arguments) {
  const CallFrame& frame = state_.calls.top();
  const auto size = static_cast<std::size_t>(state_.work.expanded_bytes() - expanded_before_);
  if (frame.is_traced() && !(is_set() && observer_->traced(event_))) {
    // The place is the call's, unless `dnl` has read on into another file or expansion.
    const bool has_moved = state_.input.blocks_ended() != blocks_ended_before_;
    state_.debug.trace_result(has_moved ? state_.input.place() : frame.place, arguments.count() > 1,
                              {state_.input.cursor(), size});
  }
  if (spots_) spots_->end_call(arguments, size);
}

void RunObserver::describe_call(Arguments arguments, Spot spot) {
  event_arguments_.resize(arguments.count() - 1);
  for (std::size_t i = 1; i < arguments.count(); ++i) {
    const Builtin* const builtin = arguments.builtin_at(i);
    event_arguments_[i - 1] =
        builtin != nullptr ? CallEvent::Value{builtin->name, true}
                           : CallEvent::Value{arguments[i], false,
                                              spots_ ? spots_->of_argument(arguments[i]) : Spots()};
  }
  const CallFrame& frame = state_.calls.top();
  event_ = {frame.symbol->name(),
            event_arguments_,
            frame.place.position(),
            frame.definition->place().position(),
            state_.calls.depth(),
            frame.definition->builtin() != nullptr,
            spot};
}

}  // namespace acm4
