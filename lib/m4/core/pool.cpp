#include "m4/core/pool.hpp"

#include <algorithm>

namespace acm4 {
namespace {

// Each slab is twice as large as the one before it, within these sizes.
constexpr std::size_t kFirstSlab = std::size_t{64} << 10;
constexpr std::size_t kLargestSlab = std::size_t{32} << 20;

}  // namespace

Pool::~Pool() {
  large_.clear_and_dispose([](LargeHeader* header) { ::operator delete(header); });
}

void* Pool::cut(std::size_t size) {
  if (size > left_) {
    // Free blocks of other sizes are of no use here, so they count against the limit too.
    budget_.check(idle_);
    const std::size_t capacity =
        slabs_.empty() ? kFirstSlab : std::min(2 * slabs_.back().capacity(), kLargestSlab);
    slabs_.emplace_back(capacity);
    left_ = capacity;
  }
  budget_.charge(size);
  return slabs_.back().end() - std::exchange(left_, left_ - size);
}

void* Pool::allocate_large(std::size_t size) {
  budget_.check(size);
  auto* const header = new (::operator new(sizeof(LargeHeader) + size + kSlack)) LargeHeader;
  budget_.charge(size);
  large_.push_back(*header);
  return header + 1;
}

void Pool::release_large(void* block, std::size_t size) {
  LargeHeader* const header = static_cast<LargeHeader*>(block) - 1;
  budget_.release(size);
  large_.erase(large_.iterator_to(*header));
  ::operator delete(header);
}

}  // namespace acm4
