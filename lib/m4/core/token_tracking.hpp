// Following where each token of the output was read, for -s and for an observer. The expander is
// compiled once for each class here, since most runs need none of it.
#pragma once

#include <cstddef>

#include "base/characters.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {

class NoTokenTracking {
 public:
  static constexpr bool kIsOn = false;
  static constexpr bool kFollowsSpots = false;

  explicit NoTokenTracking(RunState& /*state*/) {}
  static bool wants_next_token() { return false; }
  static bool wants_newlines() { return false; }
};

class TokenTracking {
 public:
  static constexpr bool kIsOn = true;
  static constexpr bool kFollowsSpots = false;

  explicit TokenTracking(RunState& state)
      : state_(state), is_watched_(state.observer.watches_everything()) {}

  // Whether the token needs a place of its own. Others may be joined to the text before them.
  bool wants_next_token() const {
    return state_.output.at_line_start() || state_.output.has_changed_file() || is_watched_;
  }

  // Whether each newline must be a token by itself.
  static bool wants_newlines() { return true; }

  void start_token() {
    start_ = state_.calls.size();
    if (state_.calls.empty() && (state_.output.at_line_start() || is_watched_) &&
        !state_.input.at_window_end()) {
      place_ = state_.input.place_of(state_.input.cursor());
    }
  }

  // A token has been copied to the output.
  void end_token() {
    const std::size_t size = state_.calls.size() - start_;
    start_ += size;
    if (wants_next_token()) state_.output.place_token(size, place_, state_.input.place());
    if (size != 0) state_.output.note_last_byte(state_.calls.out()[-1]);
  }

 private:
  RunState& state_;
  bool is_watched_;
  std::size_t start_ = 0;  // Where the token starts in the arena.
  Place place_;
};

// This also tells the run's SpotTracker of every token, and of those in arguments too.
class SpotTracking : public TokenTracking {
 public:
  static constexpr bool kFollowsSpots = true;

  explicit SpotTracking(RunState& state)
      : TokenTracking(state),
        state_(state),
        spots_(*state.spots),
        has_sync_lines_(state.output.has_sync_lines()) {}

  // Words in a row have one place, and spots tell their bytes apart.
  bool wants_next_token() const { return has_sync_lines_; }
  // Only in a file does a new line have a new place.
  bool wants_newlines() const { return has_sync_lines_ || state_.input.is_in_file(); }

  void start_token() {
    if (state_.calls.empty()) TokenTracking::start_token();
    spots_.start_token();
  }
  // The token is a string with a quote of one byte, or it may be one with a longer quote.
  void at_quote() { spots_.skip(1); }
  void at_maybe_delimiter() {
    const std::string_view ahead(state_.input.cursor(), state_.input.window_size());
    const std::string& quote = state_.syntax.quotes().open;
    const std::string& comment = state_.syntax.comments().open;
    const bool is_comment = !comment.empty() && ahead.starts_with(comment);
    if (!is_comment && !starts_name(ahead[0]) && ahead.starts_with(quote))
      spots_.skip(quote.size());
  }
  // The name of a macro follows the words that have been copied, and starts a token of its own.
  void at_macro() {
    if (!has_sync_lines_) end_token();
  }
  void end_token() {
    const Spots spots = spots_.end_token();
    if (!state_.calls.empty()) return;
    state_.output.set_token_spots(spots);
    TokenTracking::end_token();
    spots_.passed_on();
  }

 private:
  RunState& state_;
  SpotTracker& spots_;
  bool has_sync_lines_;
};

}  // namespace acm4
