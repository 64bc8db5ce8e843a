// What one of several packages prints, held until its turn comes.
//
// A package that has much to say waits for its turn, so no amount of output can use up the memory.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/console.hpp"

namespace acm4::autotools {

class HeldConsole final : public Console {
 public:
  // `below` must outlive it.
  explicit HeldConsole(Console& below) : below_(below) {}

  void write(StandardStream stream, std::string_view text) override;
  bool is_direct() const override { return false; }
  bool take_over() override;

  // Another thread calls one of these two, once. From then on, all is passed on, or dropped.
  void release() { end_holding(State::kReleased); }
  void discard() { end_holding(State::kDiscarded); }

 private:
  enum class State { kHeld, kReleased, kDiscarded };

  void end_holding(State state);

  Console& below_;
  std::mutex mutex_;  // It guards the rest.
  std::condition_variable changed_;
  State state_ = State::kHeld;
  std::vector<std::pair<StandardStream, std::string>> held_;
  std::size_t held_bytes_ = 0;
};

}  // namespace acm4::autotools
