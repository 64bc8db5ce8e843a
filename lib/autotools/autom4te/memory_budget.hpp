// What the driver gathers during a run is bounded by --memory-limit, as the engine's text is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "m4/core/host.hpp"

namespace acm4::autotools {

class MemoryBudget {
 public:
  // `what` names the things that are held, in the plural. A limit of 0 allows any amount.
  MemoryBudget(const char* what, std::uint64_t limit) : what_(what), limit_(limit) {}

  // Throws a Refusal if `bytes` more than have been spent are too many.
  void check(std::size_t bytes) const {
    if (limit_ == 0 || spent_ + bytes <= limit_) return;
    throw Refusal(std::string(what_) + " take more than " + std::to_string(limit_) +
                  " bytes of memory; --memory-limit raises the limit");
  }

  // For an entry of a table, which takes a good deal more than its text.
  void spend_on_entry(std::size_t text_bytes) {
    constexpr std::size_t kOverhead = 1024;
    check(text_bytes + kOverhead);
    spent_ += text_bytes + kOverhead;
  }

 private:
  const char* what_;
  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace acm4::autotools
