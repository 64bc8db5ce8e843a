#include "m4/core/output.hpp"

#include <algorithm>
#include <utility>

namespace acm4 {

inline void Output::write_scanned(std::string_view text) {
  if (text.empty() || diversion() < 0) return;
  if (has_sync_lines_) sync_.count_lines(text);
  diversions_.write_padded(text);
}

inline void Output::tell_observer(std::string_view text, const Place& place, const Spots& spots) {
  if (observer_.watches_everything() && diversion() >= 0 && !text.empty()) {
    observer_->wrote(diversion(), text, place.position(), spots);
  }
}

void Output::collect() {
  const std::string_view text = calls_.take_output();
  if (!std::exchange(is_in_run_, false)) return write_scanned(text);
  if (has_sync_lines_) return write_run(text);
  write_scanned(text);
  tell_observer(text, run_place_);
}

void Output::divert(int number) {
  if (number == diversion()) return;
  collect();
  diversions_.divert(number);
  sync_.forget_line();
}

void Output::undivert(int number) {
  collect();
  if (!diversions_.undivert(number)) return;
  sync_.forget_line();
  if (observer_.watches_everything()) observer_->undiverted(number, diversion());
}

void Output::undivert_all() {
  for (const int number : diversions().numbers()) undivert(number);
}

void Output::write_verbatim(std::string_view text, const Place& place) {
  collect();
  diversions_.write(text);
  tell_observer(text, place);
}

const Diversions& Output::diversions() {
  collect();
  return diversions_;
}

void Output::drain() {
  collect();
  calls_.rewind();
}

void Output::flush() {
  collect();
  diversions_.flush();
}

void Output::drop_diverted_text() {
  if (diversion() != 0) calls_.take_output();
}

[[gnu::flatten]] void Output::place_token(std::size_t size, const Place& start, const Place& end) {
  char* const token = calls_.out() - size;
  if (has_sync_lines_) write_scanned(calls_.take_output(token));
  if (std::exchange(has_changed_file_, false)) sync_.forget_line();
  if (diversion() < 0) return;
  if (has_sync_lines_ && sync_.at_line_start()) {
    // GNU m4 takes the line from the token's start, and the file from its end.
    const std::string_view marker = sync_.start_line({end.file, start.line});
    diversions_.write_padded(marker);
    tell_observer(marker, start);
  }
  tell_observer({token, size}, start, token_spots_);
}

void Output::start_run(const Place& place) {
  collect();
  is_in_run_ = true;
  run_place_ = place;
}

// Each newline of `text` ends a token.
[[gnu::flatten]] void Output::write_run(std::string_view text) {
  if (text.empty()) return;
  if (std::exchange(has_changed_file_, false)) sync_.forget_line();
  if (diversion() < 0) return;
  for (std::size_t size = 0; !text.empty(); text.remove_prefix(size)) {
    if (sync_.at_line_start()) diversions_.write_padded(sync_.start_line(run_place_));
    size = std::min(find_first(text, '\n'), text.size() - 1) + 1;
    diversions_.write_padded({text.data(), size});
    sync_.end_token(text[size - 1]);
  }
}

void Output::note_string_in_run(std::size_t size) {
  char* const start = calls_.out() - size;
  if (size != 0 && find_first({start, size - 1}, '\n') == std::string_view::npos) return;
  write_run(calls_.take_output(start));
  place_token(size, run_place_, run_place_);
  if (size != 0) note_last_byte(start[size - 1]);
  write_scanned(calls_.take_output());
}

}  // namespace acm4
