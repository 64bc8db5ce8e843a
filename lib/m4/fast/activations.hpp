// Pushing and popping activations, which all of the runner needs inline.
#pragma once

#include "m4/core/calling.hpp"

namespace acm4 {

inline std::uint64_t Interpreter::stamp() const { return epoch_ | machine_.syntax.key(); }

inline Interpreter::Activation& Interpreter::push() {
  Input& input = machine_.input;
  input.reserve(kMarkerSize);
  input.cursor -= kMarkerSize;
  input.cursor[0] = '\0';
  input.cursor[1] = kMarker;
  return *++top_;
}

// What it held stays readable until the next push.
inline void Interpreter::pop() {
  machine_.input.cursor += kMarkerSize;
  --top_;
}

// Before anything else may look at the input: `step` is done.
inline void Interpreter::leave(const Instruction& instruction) {
  top_->instruction = &instruction + 1;
  if (instruction.is_last) pop();
}

}  // namespace acm4
