#include "m4/core/expander.hpp"

namespace acm4 {

void expand_plainly(RunState& state) {
  NoAccelerator none;
  expand_input(state, none);
}

}  // namespace acm4
