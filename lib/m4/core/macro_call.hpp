// The steps of a call, in order: start_call() when a macro's name has been read, start_argument()
// after each `(` or `,`, and finish_call() when all the arguments are there.
#pragma once

#include "m4/core/call.hpp"
#include "m4/core/long_tokens.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {

// Enforces the limits on work, and frees names that are no longer in use.
void check_work(RunState& state);

inline void count_call(RunState& state, const Symbol& macro) {
  if (state.work.count_call(macro)) [[unlikely]] {
    check_work(state);
  }
}

template <typename Hooks>
[[gnu::always_inline]] inline void open_call(RunState& state, Hooks& accelerator, Symbol& macro,
                                             const Place& place) {
  count_call(state, macro);
  state.calls.push(macro, place);
  if (state.debug.watches(macro)) [[unlikely]] {
    state.observer.opened_call();
  }
  accelerator.call_opened();
}

// White space at the start of an argument is dropped, unless it is quoted.
inline void skip_leading_spaces(RunState& state) {
  const char* at = state.input.cursor();
  TokenKind next = state.syntax.start(*at);
  while (next == TokenKind::kSpace || next == TokenKind::kNewline) {
    state.input.advance_to(++at);
    next = state.syntax.start(*at);
  }
  if (next >= TokenKind::kMaybeDelimiter) [[unlikely]] {
    skip_spaces(state);
  }
}

inline void start_argument(RunState& state) {
  state.calls.set_argument_place(state.input.place());
  skip_leading_spaces(state);
}

// Puts the text of a macro in front of the input, with the arguments in place of its parameters.
void expand_text_macro(RunState& state, Definition& definition, Arguments arguments,
                       const Place& place);

inline void run_macro(RunState& state, Definition& definition, Arguments arguments,
                      const Place& place) {
  if (const Builtin* const builtin = definition.builtin()) {
    Call call(state, *builtin, arguments, place);
    builtin->run(call);
  } else {
    expand_text_macro(state, definition, arguments, place);
  }
}

// This is run_macro() for the innermost call, when that is traced or watched.
void run_watched_call(RunState& state, Arguments arguments);

inline void run_innermost_call(RunState& state, Arguments arguments) {
  const CallFrame& frame = state.calls.top();
  if (frame.is_watched()) [[unlikely]] {
    run_watched_call(state, arguments);
  } else {
    run_macro(state, *frame.definition, arguments, frame.place);
  }
}

template <typename Hooks>
[[gnu::noinline, gnu::flatten]] void finish_call(RunState& state, Hooks& accelerator) {
  const Arguments arguments = state.calls.arguments();
  if (!accelerator.run_call(arguments)) run_innermost_call(state, arguments);
  state.work.check_rescans();
  state.calls.pop();
  state.calls.accept_offered_builtin();
  accelerator.call_closed();
  pass_on_output(state);
  make_room_for_window(state);
}

// Gives false if the name is plain text after all, as `define` is with no `(` after it.
template <typename Hooks>
bool start_call(RunState& state, Hooks& accelerator, Symbol& macro) {
  if (accelerator.start_call(macro)) return true;
  const TokenKind next = state.syntax.start(*state.input.cursor());
  const bool has_arguments = next == TokenKind::kOpen || (next >= TokenKind::kMaybeDelimiter &&
                                                          at_parenthesis(state, macro.name()));
  if (!has_arguments && macro.definition()->needs_arguments()) return false;

  open_call(state, accelerator, macro, state.input.place());
  if (!has_arguments) {
    finish_call(state, accelerator);
    return true;
  }
  if (next == TokenKind::kOpen) [[likely]] {
    state.input.advance(1);
  } else {
    skip_bytes(state, 1);
  }
  start_argument(state);
  return true;
}

}  // namespace acm4
