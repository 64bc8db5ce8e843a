// Following where each token of the output was read, for -s and for an observer. The expander is
// compiled once for each class here, since most runs need none of it.
#pragma once

#include <cstddef>

#include "m4/core/run_state.hpp"

namespace acm4 {

class NoTokenTracking {
 public:
  static constexpr bool kIsOn = false;

  explicit NoTokenTracking(RunState& /*state*/) {}
  static bool wants_next_token() { return false; }
};

class TokenTracking {
 public:
  static constexpr bool kIsOn = true;
  static constexpr bool kFollowsArguments = false;

  explicit TokenTracking(RunState& state)
      : state_(state), is_watched_(state.observer.watches_everything()) {}

  // Whether the token needs a place of its own. Others may be joined to the text before them.
  bool wants_next_token() const {
    return state_.output.at_line_start() || state_.output.has_changed_file() || is_watched_;
  }

  void start_token() {
    start_ = state_.calls.size();
    if (state_.calls.empty() && (state_.output.at_line_start() || is_watched_) &&
        !state_.input.at_window_end()) {
      place_ = state_.input.place_of(state_.input.cursor());
    }
  }

  // A token has been copied to the output. Only kFollowsArguments brings those of arguments too.
  void end_token() {
    const std::size_t size = state_.calls.size() - start_;
    if (wants_next_token()) state_.output.place_token(size, place_, state_.input.place());
    if (size != 0) state_.output.note_last_byte(state_.calls.out()[-1]);
  }

 private:
  RunState& state_;
  bool is_watched_;
  std::size_t start_ = 0;  // Where the token starts in the arena.
  Place place_;
};

// This also tells the run's SpotTracker of every token.
class SpotTracking : public TokenTracking {
 public:
  static constexpr bool kFollowsArguments = true;

  explicit SpotTracking(RunState& state)
      : TokenTracking(state), state_(state), spots_(*state.spots) {}

  // Words of an expansion that go into an argument are followed as one.
  bool wants_next_token() const { return state_.calls.empty() || state_.input.is_in_file(); }

  void start_token() {
    if (state_.calls.empty()) TokenTracking::start_token();
    spots_.start_token(state_.input, state_.calls, state_.syntax.start(*state_.input.cursor()));
  }
  void end_token() {
    const Spots spots = spots_.end_token(state_.input);
    if (!state_.calls.empty()) return;
    state_.output.set_token_spots(spots);
    TokenTracking::end_token();
  }

 private:
  RunState& state_;
  SpotTracker& spots_;
};

}  // namespace acm4
