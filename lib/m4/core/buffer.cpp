#include "m4/core/buffer.hpp"

#include <new>

#include "base/system/system.hpp"

namespace acm4 {

void Buffer::Free::operator()(char* memory) const { os::free_block(memory, size); }

void Buffer::resize(std::size_t capacity) {
  const std::size_t size = capacity + 2 * kSlack;
  char* const moved = os::resize_block(memory_.get(), memory_.get_deleter().size, size);
  if (moved == nullptr) throw std::bad_alloc();
  static_cast<void>(memory_.release());  // It has been moved, or is the same.
  memory_ = {moved, Free{size}};
  capacity_ = capacity;
}

}  // namespace acm4
