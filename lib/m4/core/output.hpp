// The way from the scanner to the diversions.
//
// The scanner copies its text into the call stack's arena, and this class collects it from there:
// in batches, and before anything else is done to a diversion. On the way it adds the markers of -s
// and tells the observer.
#pragma once

#include <cstddef>
#include <string_view>

#include "base/stream.hpp"
#include "m4/core/call_stack.hpp"
#include "m4/core/diversions.hpp"
#include "m4/core/run_observer.hpp"
#include "m4/core/sync_lines.hpp"

namespace acm4 {

class Output {
 public:
  Output(Sink& sink, TextBudget& budget, CallStack& calls, const RunObserver& observer,
         bool sync_lines)
      : has_sync_lines_(sync_lines),
        diversions_(sink, budget),
        calls_(calls),
        observer_(observer) {}

  int diversion() const { return diversions_.current(); }
  void divert(int number);
  void undivert(int number);
  void undivert_all();
  // Writes text that has not been scanned, such as a file that `undivert` names.
  void write_verbatim(std::string_view text, const Place& place);
  // Gives the diversions with all the text that has been scanned so far.
  const Diversions& diversions();

  // Moves the scanned text to the current diversion, and starts the arena afresh. Use it only
  // between tokens, while no call is open.
  void drain();
  // Hands all the text of diversion 0 to the sink.
  void flush();
  // Drops scanned text that waits for any other diversion than 0, which would need memory.
  void drop_diverted_text();

  // The rest is for -s and the observer, which need to know where tokens were read.

  bool has_sync_lines() const { return has_sync_lines_; }
  void set_sync_lines(bool on) { has_sync_lines_ = on; }
  bool at_line_start() const { return sync_.at_line_start(); }
  bool has_changed_file() const { return has_changed_file_; }
  void note_file_change() {
    close_run();
    has_changed_file_ = true;
  }
  // The last `size` bytes of the scanned text are one token, read from `start` to `end`.
  void place_token(std::size_t size, const Place& start, const Place& end);
  // Gives the observer the spots of that token too. Call it first.
  void set_token_spots(Spots spots) { token_spots_ = spots; }
  void note_last_byte(char byte) {
    if (has_sync_lines_ && diversion() >= 0) sync_.end_token(byte);
  }

  // A faster way, for -s or for an observer but not for both. While a run is open, all tokens have
  // its place and need not be told one by one, except under -s for a string that may be empty or
  // hold a newline. Any other use of the output closes the run.
  bool needs_places() const { return has_sync_lines_ || observer_.watches_everything(); }
  void open_run(const Place& place) {
    if (!is_in_run_ || !(run_place_ == place)) start_run(place);
  }
  // The last `size` bytes of the scanned text are such a string.
  void note_string_in_run(std::size_t size);
  void close_run() {
    if (is_in_run_) collect();
  }

 private:
  void start_run(const Place& place);
  void write_run(std::string_view text);
  void write_scanned(std::string_view text);
  void collect();
  void tell_observer(std::string_view text, const Place& place, const Spots& spots = {});

  bool has_sync_lines_;
  bool has_changed_file_ = false;
  bool is_in_run_ = false;
  Place run_place_;
  Spots token_spots_;
  SyncLines sync_;
  Diversions diversions_;
  CallStack& calls_;
  const RunObserver& observer_;
};

}  // namespace acm4
