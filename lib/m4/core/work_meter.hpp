// Counts the work that a run does, so that a loop without end meets a limit. The limits apply to
// the work since a file was last read: a long input is no loop.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "m4/core/budget.hpp"
#include "m4/core/engine_options.hpp"

namespace acm4 {

class Symbol;

class WorkMeter {
 public:
  explicit WorkMeter(const Limits& limits)
      : call_limit_(or_unlimited(limits.expansions)),
        rescan_limit_(or_unlimited(limits.rescanned_bytes)) {
    note_file_read();
  }

  void note_file_read() {
    ++stretch_;
    expanded_before_ = expanded_;
    last_allowed_call_ = calls_ + call_limit_;
    most_expanded_ = expanded_ + rescan_limit_;
  }

  // The totals for the whole run.
  std::uint64_t calls() const { return calls_; }
  std::uint64_t expanded_bytes() const { return expanded_; }

  // A stretch is the work between two reads of a file. These give the number of the present one,
  // and its totals.
  std::uint64_t stretch() const { return stretch_; }
  std::uint64_t calls_in_stretch() const { return calls_ + call_limit_ - last_allowed_call_; }
  std::uint64_t bytes_in_stretch() const { return expanded_ - expanded_before_; }

  // Gives true every few thousand calls, when it is time for check().
  bool count_call(const Symbol& macro) {
    recent_[++calls_ % recent_.size()] = &macro;
    return calls_ >= next_check_;
  }
  void count_calls(std::uint64_t count) { calls_ += count; }
  void count_expansion(std::size_t size) { expanded_ += size; }
  // Counts other work towards the limit on rescanning, as if it were so many bytes.
  void count_work(std::uint64_t size) {
    if (size > most_expanded_ - std::min(most_expanded_, expanded_)) {
      throw LimitReached{LimitReached::kRescans};
    }
    most_expanded_ -= size;
  }

  // These throw LimitReached.
  void check_rescans() const {
    if (expanded_ > most_expanded_) throw LimitReached{LimitReached::kRescans};
  }
  void check() {
    if (calls_ > last_allowed_call_) throw LimitReached{LimitReached::kExpansions};
    check_rescans();
    next_check_ = std::min(calls_ + kCheckInterval, last_allowed_call_ + 1);
  }

  // The macros of the last few hundred calls, oldest first.
  std::vector<const Symbol*> recent_calls() const {
    std::vector<const Symbol*> macros;
    for (std::size_t i = 1; i <= recent_.size(); ++i) {
      if (const Symbol* macro = recent_[(calls_ + i) % recent_.size()]) macros.push_back(macro);
    }
    return macros;
  }

 private:
  static constexpr std::uint64_t kCheckInterval = 4096;
  static constexpr std::size_t kRecentCalls = 512;

  std::uint64_t calls_ = 0;
  std::uint64_t next_check_ = 0;
  std::uint64_t last_allowed_call_ = 0;
  std::uint64_t expanded_ = 0;
  std::uint64_t most_expanded_ = 0;
  std::uint64_t stretch_ = 0;
  std::uint64_t expanded_before_ = 0;
  std::uint64_t call_limit_;
  std::uint64_t rescan_limit_;
  std::array<const Symbol*, kRecentCalls> recent_{};
};

}  // namespace acm4
