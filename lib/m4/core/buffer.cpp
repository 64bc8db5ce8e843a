#include "m4/core/buffer.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <new>

namespace acm4 {

void Buffer::resize(std::size_t capacity) {
  char* const old = memory_.release();
  char* const moved = static_cast<char*>(std::realloc(old, capacity + 2 * kSlack));
  memory_.reset(moved != nullptr ? moved : old);
  if (moved == nullptr) throw std::bad_alloc();
  capacity_ = capacity;

#ifdef MADV_HUGEPAGE
  // Filling a large buffer is otherwise mostly page faults.
  constexpr std::size_t kLarge = std::size_t{8} << 20;
  if (capacity >= kLarge) {
    const auto page = static_cast<std::uintptr_t>(::sysconf(_SC_PAGESIZE));
    const std::size_t before = reinterpret_cast<std::uintptr_t>(moved) % page;
    ::madvise(moved - before, before + capacity + 2 * kSlack, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace acm4
