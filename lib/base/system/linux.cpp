// The system's functions for Linux, with any C library. Each also works without /proc.
#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <system_error>

#include "base/system/system.hpp"
#include "base/text.hpp"

namespace acm4::os {
namespace {

constexpr std::size_t kLargeBlock = std::size_t{8} << 20;

// A large block that has a mapping of its own grows without a copy. The GNU C library sees to that
// itself, and first uses up the free parts of its heap.
bool has_own_mapping([[maybe_unused]] std::size_t size) {
#ifdef __GLIBC__
  return false;
#else
  return size >= kLargeBlock;
#endif
}

// Filling memory is otherwise mostly page faults.
void ask_for_huge_pages(char* start, std::size_t size) {
  const auto page = static_cast<std::uintptr_t>(::sysconf(_SC_PAGESIZE));
  const std::size_t before = reinterpret_cast<std::uintptr_t>(start) % page;
  ::madvise(start - before, before + size, MADV_HUGEPAGE);
}

}  // namespace

std::vector<ProcessEntry> ancestors() {
  constexpr std::size_t kMostAncestors = 12;
  constexpr std::string_view kField = "\nPPid:";
  std::vector<ProcessEntry> chain;
  try {
    for (pid_t next = ::getppid(); next > 1 && chain.size() < kMostAncestors;) {
      const std::string folder = "/proc/" + std::to_string(next);
      const std::string command_line = read_file(folder + "/cmdline");
      const std::vector<std::string_view> words = split(command_line, {"\0", 1});
      const std::string status = read_file(folder + "/status");
      const std::size_t field = status.find(kField);
      if (field == kNowhere || words.empty()) break;
      const auto parent =
          static_cast<pid_t>(std::strtol(&status[field + kField.size()], nullptr, 10));
      chain.push_back({std::exchange(next, parent), parent, {words.begin(), words.end()}});
    }
  } catch (const std::system_error&) {
    // The process has ended, or belongs to another user, or there is no /proc.
  }
  return chain;
}

std::optional<std::string> started_path() {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives the address as a number.
  const auto* const path = reinterpret_cast<const char*>(::getauxval(AT_EXECFN));
  // If the program is the interpreter of a script, that path is the script's.
  if (path == nullptr || read_start(path, 2) == "#!") return std::nullopt;
  return path;
}

unsigned available_processors() {
  cpu_set_t processors;
  if (::sched_getaffinity(0, sizeof(processors), &processors) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&processors));
}

Descriptor open_unnamed_file(const std::string& folder, unsigned mode) {
  return Descriptor(::open(folder.c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, mode));
}

bool give_name(const Descriptor& unnamed, const char* name) {
  const std::string source = "/proc/self/fd/" + std::to_string(unnamed.get());
  return ::linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

char* resize_block(char* block, std::size_t old_size, std::size_t size) {
  const bool keeps_its_kind = has_own_mapping(old_size) == has_own_mapping(size);
  void* moved = nullptr;
  if (!has_own_mapping(size)) {
    moved = std::realloc(keeps_its_kind ? block : nullptr, size);
  } else if (keeps_its_kind) {
    moved = ::mremap(block, old_size, size, MREMAP_MAYMOVE);
  } else {
    moved = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  }
  if (moved == nullptr || moved == MAP_FAILED) return nullptr;
  if (size >= kLargeBlock) ask_for_huge_pages(static_cast<char*>(moved), size);
  if (!keeps_its_kind && block != nullptr) {
    std::memcpy(moved, block, std::min(old_size, size));
    free_block(block, old_size);
  }
  return static_cast<char*>(moved);
}

void free_block(char* block, std::size_t size) {
  has_own_mapping(size) ? void(::munmap(block, size)) : std::free(block);
}

// It asks for huge pages for all but the start of the heap. Page faults are otherwise a sixth of
// the time of a `configure.ac`.
void prepare_heap() {
#ifdef M_TOP_PAD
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
#else
  // The static build's heap starts as one large mapping, and the first blocks lie at its front.
  constexpr std::size_t kFirstMapping = std::size_t{30} << 20;
  const std::unique_ptr<char> block(new char);
  ask_for_huge_pages(block.get(), kFirstMapping);
#endif
}

// The kernel often starts a thread on the processor of its maker, and takes several milliseconds to
// part them.
void place_thread([[maybe_unused]] pthread_attr_t& attributes) {
#ifdef __GLIBC__
  cpu_set_t others;
  const int own = ::sched_getcpu();
  if (own < 0 || ::sched_getaffinity(::getpid(), sizeof others, &others) != 0) return;
  CPU_CLR(static_cast<std::size_t>(own), &others);
  if (CPU_COUNT(&others) > 0) ::pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
#endif
}

void prepare_thread() {
#ifdef __GLIBC__
  cpu_set_t all;
  if (::sched_getaffinity(::getpid(), sizeof all, &all) == 0)
    ::sched_setaffinity(0, sizeof all, &all);
  // Each thread has a heap of its own, whose first block lies at its front.
  constexpr std::size_t kSmallPart = std::size_t{1} << 20;
  constexpr std::size_t kLargePart = std::size_t{48} << 20;
  const std::unique_ptr<char> block(new char);
  ask_for_huge_pages(block.get() + kSmallPart, kLargePart);
#endif
}

void keep_freed_memory() {
#ifdef M_TOP_PAD
  constexpr int kKept = 16 << 20;
  ::mallopt(M_TOP_PAD, kKept);
  ::mallopt(M_MMAP_THRESHOLD, kKept);
#endif
}

}  // namespace acm4::os
