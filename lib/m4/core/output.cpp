#include "m4/core/output.hpp"

#include <utility>

namespace acm4 {

inline void Output::write_scanned(std::string_view text) {
  if (text.empty() || diversion() < 0) return;
  if (has_sync_lines_) sync_.count_lines(text);
  diversions_.write(text);
}

inline void Output::tell_observer(std::string_view text, const Place& place) {
  if (observer_.watches_everything() && diversion() >= 0 && !text.empty()) {
    observer_->wrote(diversion(), text, place.position());
  }
}

void Output::collect() { write_scanned(calls_.take_output()); }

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

void Output::place_token(std::size_t size, const Place& start, const Place& end) {
  char* const token = calls_.out() - size;
  write_scanned(calls_.take_output(token));
  if (std::exchange(has_changed_file_, false)) sync_.forget_line();
  if (diversion() < 0) return;
  if (has_sync_lines_ && sync_.at_line_start()) {
    // GNU m4 takes the line from the token's start, and the file from its end.
    const std::string_view marker = sync_.start_line({end.file, start.line});
    diversions_.write(marker);
    tell_observer(marker, start);
  }
  tell_observer({token, size}, start);
}

}  // namespace acm4
