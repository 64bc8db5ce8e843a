// Where the time of a run goes, by macro.
//
// An m4 call has no end that could be timed: its expansion just becomes input. So a macro's own
// time runs from its call to the next call of any macro, and its total time adds that of all the
// calls that stem from its expansion.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "provenance/call_tree.hpp"

namespace acm4::inspect {

class Profile final : public CallTree {
 public:
  Profile() : CallTree(Detail::kNames) {}

  Origin called(const CallEvent& call) override;
  // Ends the time of the last call.
  void stop();

  // A row for each macro, by falling total time.
  std::string table() const;
  // A line `outer;inner MICROSECONDS` for each chain, as flame graph tools take them.
  std::string folded_stacks() const;

 private:
  using Clock = std::chrono::steady_clock;
  struct Cost {
    std::uint64_t calls = 0;
    Clock::duration time{};
  };

  std::vector<Cost> costs_{1};  // The index is a node of the call tree.
  Clock::time_point since_ = Clock::now();
};

}  // namespace acm4::inspect
