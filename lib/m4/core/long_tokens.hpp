// The rare cases of scanning: tokens that run across the end of a window, hold a NUL, or have long
// delimiters. Each function leaves room in the arena for all of the window that it ends in.
#pragma once

#include <cstddef>
#include <string_view>

#include "m4/core/run_state.hpp"

namespace acm4 {

inline void make_room_for_window(RunState& state) {
  state.calls.make_room(state.input.window_size());
}

// Keeps the arena small, and so in the processor's cache. Call it only between tokens.
inline void pass_on_output(RunState& state) {
  constexpr std::size_t kOutputBatch = std::size_t{1} << 15;
  if (state.calls.size() >= kOutputBatch && state.calls.empty()) [[unlikely]] {
    state.output.drain();
  }
}

// Moves on from the end of a window. False at the end of the input, where no call may be open.
bool next_window(RunState& state);

// If a comment or a string starts here, copies it and gives kMaybeDelimiter. Otherwise it says what
// else starts here.
TokenKind copy_if_delimited(RunState& state);
void copy_long_comment(RunState& state);

// The first `size` bytes of a name have been copied to calls.out(), which is still before them.
// Copies the rest in the same way, and gives the full size.
std::size_t read_rest_of_name(RunState& state, std::size_t size);

// A string with one-byte quotes, which began at `opening`, has come to a NUL, `depth` quotes deep
// and after `size` bytes.
void copy_rest_of_string(RunState& state, std::size_t depth, const char* opening, std::size_t size);

// Whether a `(` is next that starts no delimiter. It also leaves room for the name that came
// before.
bool at_parenthesis(RunState& state, std::string_view name);
void skip_bytes(RunState& state, std::size_t count);
void skip_spaces(RunState& state);

}  // namespace acm4
