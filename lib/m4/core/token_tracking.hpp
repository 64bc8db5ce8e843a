// Following where each token of the output was read, for -s and for an observer. The expander is
// compiled once for each class here, since most runs need none of it.
#pragma once

#include <cstddef>
#include <utility>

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

  // Whether the token needs nothing more, since it has gone into an argument.
  bool is_plain(const char* /*end*/) const { return !state_.calls.empty(); }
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

// This also tells the run's SpotTracker of the tokens that may have spots, in arguments too.
//
// Most tokens go from an expansion into an argument, and end before the next spot. So it only notes
// where a token starts, and tells the tracker once the token turns out to be of another kind.
class SpotTracking : public TokenTracking {
 public:
  static constexpr bool kFollowsSpots = true;

  explicit SpotTracking(RunState& state)
      : TokenTracking(state),
        state_(state),
        spots_(*state.observer.spots()),
        has_sync_lines_(state.output.has_sync_lines()) {
    look_ahead();
  }

  // Words in a row have one place, and spots tell their bytes apart.
  bool wants_next_token() const { return has_sync_lines_; }
  // Only in a file does a new line have a new place.
  bool wants_newlines() const { return has_sync_lines_ || state_.input.is_in_file(); }

  // To be called when other code has used the input or the call stack.
  void look_ahead() {
    tells_all_ = state_.calls.empty() || state_.input.is_in_file();
    if (!tells_all_) next_spot_ = state_.input.cursor() + spots_.bytes_before_spot();
  }

  // It gives true if tell_start() must follow at once.
  bool note_start(const char* in, const char* out) {
    start_in_ = in;
    start_out_ = out;
    is_told_ = false;
    return tells_all_;
  }
  // Whether a token that ends at `in` needs nothing more.
  bool is_plain(const char* in) const { return !is_told_ && in <= next_spot_; }
  // The rest needs the input and the arena to be up to date. This must come before the token leaves
  // its window.
  void tell_start() {
    if (std::exchange(is_told_, true)) return;
    if (state_.calls.empty()) TokenTracking::start_token();
    spots_.start_token(static_cast<std::size_t>(state_.input.cursor() - start_in_),
                       static_cast<std::size_t>(state_.calls.out() - start_out_));
  }

  // The token is a string with a quote of one byte, or it may be one with a longer quote.
  void at_quote() {
    ++start_in_;
    if (is_told_) spots_.skip(1);
  }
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
    if (is_plain(state_.input.cursor())) {
      is_told_ = true;
      spots_.start_token_without_spots();
    } else {
      has_sync_lines_ ? tell_start() : end_token();
    }
  }
  void end_token() {
    tell_start();
    const Spots spots = spots_.end_token();
    if (!state_.calls.empty()) return look_ahead();
    state_.output.set_token_spots(spots);
    TokenTracking::end_token();
    spots_.passed_on();
  }

 private:
  RunState& state_;
  SpotTracker& spots_;
  const char* start_in_ = nullptr;
  const char* start_out_ = nullptr;
  const char* next_spot_ = nullptr;
  bool has_sync_lines_;
  bool tells_all_ = true;
  bool is_told_ = false;  // The tracker has been told of the start of this token.
};

}  // namespace acm4
