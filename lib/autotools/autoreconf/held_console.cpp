#include "autotools/autoreconf/held_console.hpp"

namespace acm4::autotools {

void HeldConsole::write(StandardStream stream, std::string_view text) {
  constexpr std::size_t kMostBytes = 64 << 10;
  if (text.empty()) return;
  std::unique_lock lock(mutex_);
  held_bytes_ += text.size();
  changed_.wait(lock, [this] { return state_ != State::kHeld || held_bytes_ <= kMostBytes; });
  if (state_ == State::kHeld) held_.emplace_back(stream, text);
  if (state_ == State::kReleased) below_.write(stream, text);
}

bool HeldConsole::take_over() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return state_ != State::kHeld; });
  return state_ == State::kReleased && below_.take_over();
}

void HeldConsole::end_holding(State state) {
  const std::lock_guard lock(mutex_);
  state_ = state;
  changed_.notify_all();
  for (const auto& [stream, text] : std::exchange(held_, {})) {
    if (state == State::kReleased) below_.write(stream, text);
  }
}

}  // namespace acm4::autotools
