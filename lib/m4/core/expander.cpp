#include "m4/core/expander.hpp"

namespace acm4 {

namespace {

// Tells the SpotTracker of each call, and offers the run's accelerator what has no spots.
//
// The tracker counts on its places in the input staying where they are. So no placeholder may lie
// behind a spot, and it has them all opened before a call gives any.
class SpotHooks final : public Accelerator {
 public:
  explicit SpotHooks(RunState& state)
      : state_(state),
        spots_(*state.observer.spots()),
        takes_shortcuts_(!state.output.has_sync_lines()) {}

  bool start_call(Symbol& macro) override {
    return takes_shortcuts_ && !state_.calls.empty() && !spots_.token_may_have_spot() &&
           state_.accelerator->start_call(macro);
  }
  bool run_call(Arguments arguments) override {
    spots_.forget_read_input();
    const CallFrame& frame = state_.calls.top();
    if (!takes_shortcuts_ || frame.definition->builtin() != nullptr) return false;
    // A shortcut may write output that is no token of the scanner's.
    if (state_.calls.depth() == 1 && !frame.is_watched()) state_.output.open_run(frame.place);
    return state_.accelerator->run_call_with_spots(arguments);
  }
  bool resume() override { return state_.accelerator->resume(); }
  bool ends_name(const char* nul) const override { return state_.accelerator->ends_name(nul); }
  void call_opened() override {
    spots_.opened_call();
    state_.accelerator->call_opened();
  }
  void call_closed() override {
    state_.accelerator->call_closed();
    if (state_.calls.empty()) state_.output.close_run();
  }
  void copied_loose_quotes() override { state_.accelerator->copied_loose_quotes(); }

 private:
  RunState& state_;
  SpotTracker& spots_;
  bool takes_shortcuts_;
};

}  // namespace

void expand_plainly(RunState& state) {
  NoAccelerator none;
  if (state.observer.spots() == nullptr) return expand_input(state, none);
  SpotHooks hooks(state);
  make_room_for_window(state);
  expand_tokens<SpotTracking>(state, hooks);
}

}  // namespace acm4
