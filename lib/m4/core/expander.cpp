#include "m4/core/expander.hpp"

namespace acm4 {

namespace {

// Tells the SpotTracker of each call, and takes only the shortcuts that keep its spots.
class SpotHooks final : public Accelerator {
 public:
  explicit SpotHooks(RunState& state) : state_(state) {}

  bool run_call(Arguments arguments) override {
    return state_.calls.top().definition->builtin() == nullptr &&
           state_.accelerator->run_call_with_spots(arguments);
  }
  void call_opened() override {
    state_.spots->opened_call();
    state_.accelerator->call_opened();
  }
  void copied_loose_quotes() override { state_.accelerator->copied_loose_quotes(); }

 private:
  RunState& state_;
};

}  // namespace

void expand_plainly(RunState& state) {
  NoAccelerator none;
  if (!state.spots) return expand_input(state, none);
  SpotHooks hooks(state);
  make_room_for_window(state);
  expand_tokens<SpotTracking>(state, hooks);
}

}  // namespace acm4
