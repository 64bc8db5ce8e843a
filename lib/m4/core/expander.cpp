#include "m4/core/expander.hpp"

namespace acm4 {

void expand_plainly(RunState& state) {
  NoAccelerator none;
  if (!state.spots) return expand_input(state, none);
  make_room_for_window(state);
  expand_tokens<SpotTracking>(state, none);
}

}  // namespace acm4
