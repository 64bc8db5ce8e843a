// The limits of a run, as they apply to one use of a regular expression.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "m4/core/budget.hpp"
#include "m4/core/host.hpp"
#include "regex/meter.hpp"

namespace acm4 {

// It throws LimitReached, or what Host::check_in() does.
class RegexMeter final : public regex::Meter {
 public:
  // With 0 for `seconds`, time has no limit.
  RegexMeter(Host& host, const TextBudget& budget, std::uint64_t seconds)
      : host_(host), budget_(budget), seconds_(seconds) {}

  void check_time() override;
  void check_memory(std::size_t bytes) override { budget_.check(bytes); }

 private:
  Host& host_;
  const TextBudget& budget_;
  std::uint64_t seconds_;
  unsigned checks_ = 0;
  std::optional<std::chrono::nanoseconds> start_;
};

}  // namespace acm4
