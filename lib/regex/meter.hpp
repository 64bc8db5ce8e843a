// How the user of a regular expression keeps its time and memory within bounds.
#pragma once

#include <cstddef>

namespace acm4::regex {

// Either function may throw, which stops the work. The Regex can then still be used.
class Meter {
 public:
  // So many steps lie between two calls of check_time(). A step takes a few nanoseconds.
  static constexpr std::size_t kStepsBetweenChecks = 1 << 12;

  virtual ~Meter() = default;
  virtual void check_time() {}
  // It is called before a table grows to `bytes`.
  virtual void check_memory(std::size_t /*bytes*/) {}
};

}  // namespace acm4::regex
