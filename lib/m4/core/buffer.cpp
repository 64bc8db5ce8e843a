#include "m4/core/buffer.hpp"

#include <new>

#include "base/system/system.hpp"

namespace acm4 {

void Buffer::resize(std::size_t capacity) {
  char* const old = memory_.release();
  char* const moved = static_cast<char*>(std::realloc(old, capacity + 2 * kSlack));
  memory_.reset(moved != nullptr ? moved : old);
  if (moved == nullptr) throw std::bad_alloc();
  capacity_ = capacity;
  constexpr std::size_t kLarge = std::size_t{8} << 20;
  if (capacity >= kLarge) os::expect_to_fill(moved, capacity + 2 * kSlack);
}

}  // namespace acm4
