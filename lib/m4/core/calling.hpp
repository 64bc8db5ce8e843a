// The small steps of a call, which the expander and the runner both need inline.
#pragma once

#include "m4/core/machine.hpp"

namespace acm4 {

inline void Machine::count_call(const Symbol& symbol) {
  recent_[++call_count_ % recent_.size()] = &symbol;
  if (call_count_ >= next_check_) [[unlikely]] {
    check_work();
  }
}

inline void Machine::open_call(Symbol& symbol, const Place& place) {
  count_call(symbol);
  CallFrame& frame = calls.push(symbol, place);
  frame.suspicions = syntax.suspicions;
  frame.traced = symbol.traced || debug.has(Debug::kTraceAll);
  if (frame.traced) [[unlikely]] {
    frame.id = call_count_;
    debug.trace_name(frame);
  }
}

// The syntax must be tame.
inline bool Machine::are_balanced(const CallFrame& frame, const Arguments& arguments) const {
  if (frame.suspicions == syntax.suspicions) return true;
  for (std::size_t i = 1; i < arguments.count; ++i) {
    if (!is_balanced(arguments.items[i].text, syntax.open_quote(), syntax.close_quote()))
      return false;
  }
  return true;
}

// Whether nothing could tell if a call of `symbol` had no frame.
inline bool Machine::may_skip_frame(const Symbol& symbol) const {
  return !symbol.traced && !debug.has(Debug::kTraceAll) && calls.has_spare_frame();
}

// Fast path: a macro whose text is a number needs no call and no rescan, under a tame syntax.
inline bool Machine::is_counter(const Symbol& symbol) const {
  return is_short_number(symbol.definition->text()) && may_skip_frame(symbol);
}

// Fast path: a `dnl` without arguments, whose line ends in this window, needs no call.
inline bool Machine::skip_line_at_once(const Symbol& symbol) {
  char* const end = input.cursor + length_before(input.cursor, '\n');
  if (*end == '\0' || !shortcuts_ || !may_skip_frame(symbol)) return false;
  count_call(symbol);
  input.cursor = end + 1;
  return true;
}

// White space at the start of an argument is dropped.
inline void Machine::skip_leading_spaces() {
  TokenKind next = syntax.start(*input.cursor);
  while (next == TokenKind::kSpace || next == TokenKind::kNewline)
    next = syntax.start(*++input.cursor);
  if (next >= TokenKind::kMaybeDelimiter) [[unlikely]] {
    skip_spaces();
  }
}

// After a builtin has run, and its frame is gone: puts out what it gave in place of an expansion.
inline void Machine::take_given() {
  if (!given_text_.empty()) {
    count_expansion(given_text_.size());
    calls.make_room(given_text_.size());
    calls.out = copy_to(calls.out, std::exchange(given_text_, {}));
  } else if (given_builtin_ != nullptr) [[unlikely]] {
    // A builtin from `defn` counts only as the first thing in an argument.
    const Builtin* const builtin = std::exchange(given_builtin_, nullptr);
    if (!calls.empty() && calls.top->argument_start == calls.out)
      calls.top->builtin_token = builtin;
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
