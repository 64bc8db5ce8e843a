// The small steps of a call, which the expander and the runner both need inline.
#pragma once

#include "engine/machine.hpp"

namespace acm4 {

inline void Machine::count_call(const Symbol& symbol) {
  recent_[++call_count_ % recent_.size()] = &symbol;
  if (call_count_ >= next_check_) [[unlikely]] {
    check_work();
  }
}

inline void Machine::open_call(Symbol& symbol, const Place& place) {
  count_call(symbol);
  Frame& frame = calls.push(symbol, place);
  frame.suspicions = syntax.suspicions;
  frame.traced = symbol.traced || debug.has(Debug::kTraceAll);
  if (frame.traced) [[unlikely]] {
    frame.id = call_count_;
    debug.trace_name(frame);
  }
}

// Whether nothing could tell if a call of `symbol` had no frame.
inline bool Machine::may_skip_frame(const Symbol& symbol) const {
  return !symbol.traced && !debug.has(Debug::kTraceAll) && calls.has_spare_frame();
}

// White space at the start of an argument is dropped.
inline void Machine::skip_leading_spaces() {
  Start next = syntax.start(*input.cursor);
  while (next == Start::kSpace || next == Start::kNewline) next = syntax.start(*++input.cursor);
  if (next >= Start::kDoubtful) [[unlikely]] {
    skip_spaces();
  }
}

// Keeps the arena small, and so in the processor's cache.
inline void Machine::pass_on_output() {
  constexpr std::size_t kOutputBatch = std::size_t{1} << 15;
  if (calls.output_size() >= kOutputBatch && calls.empty()) [[unlikely]] {
    write_output(calls.out);
    calls.rewind();
  }
}

}  // namespace acm4
