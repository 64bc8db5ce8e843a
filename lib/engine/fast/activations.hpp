// Pushing and popping activations, which all of the runner needs inline.
#pragma once

#include "engine/calling.hpp"

namespace acm4 {

inline std::uint64_t Runner::stamp() const { return epoch_ | machine_.syntax.key(); }

inline Runner::Activation& Runner::push() {
  Input& input = machine_.input;
  input.reserve(kMarkerSize);
  input.cursor -= kMarkerSize;
  input.cursor[0] = '\0';
  input.cursor[1] = kMarker;
  return *++top_;
}

// What it held stays readable until the next push.
inline void Runner::pop() {
  machine_.input.cursor += kMarkerSize;
  --top_;
}

// Before anything else may look at the input: `step` is done.
inline void Runner::leave(const Step& step) {
  top_->step = &step + 1;
  if (step.is_last) pop();
}

}  // namespace acm4
