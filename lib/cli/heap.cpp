#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace acm4 {

void prepare_heap() {
#if defined(M_TOP_PAD) && defined(MADV_HUGEPAGE)
  constexpr std::uintptr_t kHugePage = std::uintptr_t{2} << 20;
  constexpr std::uintptr_t kSmallRun = std::uintptr_t{640} << 10;
  constexpr int kHeapStep = 64 << 20;
  constexpr int kLargestInHeap = 8 << 20;
  if (::mallopt(M_TOP_PAD, kHeapStep) == 0 || ::mallopt(M_MMAP_THRESHOLD, kLargestInHeap) == 0) {
    return;
  }

  // One block makes the heap grow. It is then cut to end shortly before a huge page, so that a
  // small run never has one cleared for it. The block is never touched, and never freed.
  void* const block = std::malloc(kHugePage + kSmallRun);
  const auto start = reinterpret_cast<std::uintptr_t>(block);
  const auto end = reinterpret_cast<std::uintptr_t>(::sbrk(0));
  const std::uintptr_t boundary = (start + kSmallRun + kHugePage) / kHugePage * kHugePage;
  if (block == nullptr || end <= boundary || end - start > 2 * std::uintptr_t{kHeapStep}) {
    std::free(block);
    return;
  }
  char* const kept = static_cast<char*>(std::realloc(block, boundary - kSmallRun - start));
  if (reinterpret_cast<std::uintptr_t>(kept) == start) {
    ::madvise(kept + (boundary - start), reinterpret_cast<std::uintptr_t>(::sbrk(0)) - boundary,
              MADV_HUGEPAGE);
  }
#endif
}

void keep_freed_memory() {
#ifdef M_TOP_PAD
  constexpr int kKept = 16 << 20;
  ::mallopt(M_TOP_PAD, kKept);
  ::mallopt(M_MMAP_THRESHOLD, kKept);
#endif
}

}  // namespace acm4
