// The memory of symbols and definitions. A run makes and drops these all the time, so small ones
// are cut from slabs and used again by size. All is released at once, with no walk over the
// objects.
#pragma once

#include <array>
#include <boost/intrusive/list.hpp>
#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"

namespace acm4 {

class Pool {
 public:
  explicit Pool(TextBudget& budget) : budget_(budget) {}
  ~Pool();
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  // The budget pays for the block. The kSlack bytes after it may be read.
  void* allocate(std::size_t size) {
    if (size > kLargestSmall) [[unlikely]] {
      return allocate_large(size);
    }
    const std::size_t grains = grains_in(size);
    if (free_[grains] == nullptr) return cut(grains * kGrain);
    budget_.charge(grains * kGrain);
    idle_ -= grains * kGrain;
    return std::exchange(free_[grains], free_[grains]->next);
  }

  // `size` is the one that was asked for.
  void release(void* block, std::size_t size) {
    if (size > kLargestSmall) [[unlikely]] {
      return release_large(block, size);
    }
    const std::size_t grains = grains_in(size);
    budget_.release(grains * kGrain);
    idle_ += grains * kGrain;
    free_[grains] = new (block) FreeBlock{free_[grains]};
  }

 private:
  static constexpr std::size_t kGrain = 16;
#ifdef ACM4_SANITIZE
  // The sanitizer sees only the blocks that come from the heap one by one.
  static constexpr std::size_t kLargestSmall = 0;
#else
  static constexpr std::size_t kLargestSmall = 1024;
#endif

  struct FreeBlock {
    FreeBlock* next;
  };
  // This stands before each large block.
  struct LargeHeader : boost::intrusive::list_base_hook<> {};

  static std::size_t grains_in(std::size_t size) { return (size + kGrain - 1) / kGrain; }
  void* cut(std::size_t size);
  void* allocate_large(std::size_t size);
  void release_large(void* block, std::size_t size);

  TextBudget& budget_;
  std::size_t idle_ = 0;  // The size of all the free blocks.
  std::array<FreeBlock*, kLargestSmall / kGrain + 1> free_{};
  std::size_t left_ = 0;  // So much of the last slab has not been cut yet.
  std::vector<Buffer> slabs_;
  boost::intrusive::list<LargeHeader> large_;
};

}  // namespace acm4
