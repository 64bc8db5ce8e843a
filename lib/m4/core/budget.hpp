// The count of text held in memory, and the exception that every limit raises.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace acm4 {

struct LimitReached {
  enum Which {
    kCalls,
    kIncludes,
    kEvalDepth,
    kText,
    kExpansions,
    kRescans,
    kRereads,
    kRegexTime,
    kEndlessLoop,
  };
  Which which;
};

// A limit of 0 is no limit.
constexpr std::uint64_t or_unlimited(std::uint64_t limit) {
  constexpr std::uint64_t kHuge = std::uint64_t{1} << 60;
  return limit == 0 ? kHuge : std::min(limit, kHuge);
}

class TextBudget {
 public:
  explicit TextBudget(std::uint64_t limit) : limit_(or_unlimited(limit)) {}

  // Throws unless `size` more bytes fit. Call it before allocating them.
  void check(std::size_t size) const {
    if (size > limit_ - held_) throw LimitReached{LimitReached::kText};
  }
  void charge(std::size_t size) {
    check(size);
    held_ += size;
  }
  void release(std::size_t size) { held_ -= size; }

  // How large to make a buffer that must hold `size` bytes: twice that, if it may ever be filled.
  std::size_t capacity_for(std::size_t size) const {
    const std::uint64_t spare = std::min<std::uint64_t>(size, (limit_ - held_) / 2);
    return size + static_cast<std::size_t>(spare);
  }

 private:
  std::uint64_t limit_;
  std::uint64_t held_ = 0;
};

}  // namespace acm4
