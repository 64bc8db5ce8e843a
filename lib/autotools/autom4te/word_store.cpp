#include "autotools/autom4te/word_store.hpp"

#include <algorithm>
#include <cstring>

#include "m4/core/budget.hpp"
#include "m4/core/hashed_name.hpp"

namespace acm4::autotools {
namespace {

constexpr unsigned kCacheBits = 15;
constexpr std::size_t kLineSize = sizeof(int);
constexpr std::size_t kAroundWord = kLineSize + 1;
constexpr std::uint64_t kLargestUntidy = std::uint64_t{128} << 20;

}  // namespace

WordStore::WordStore(std::uint64_t memory_limit)
    : budget_("the words of the output", memory_limit),
      tidy_at_(std::min(kLargestUntidy, or_unlimited(memory_limit) / 4)) {}

std::string_view WordStore::word_at(std::size_t entry) const {
  return entries_.begin() + entry + kLineSize;
}

void WordStore::add(std::string_view word, int line) {
  make_room(word.size() + kAroundWord);
  const HashedName name(word);
  std::size_t& recent = recent_[name.hash() >> (64 - kCacheBits)];
  if (recent != 0 && recent + word.size() < size_ &&
      entries_.begin()[recent + word.size()] == '\0' &&
      name.equals({entries_.begin() + recent, word.size()})) {
    return;
  }
  char* const entry = entries_.begin() + size_;
  std::memcpy(entry, &line, kLineSize);
  entry[kLineSize + word.copy(entry + kLineSize, word.size())] = '\0';
  recent = size_ + kLineSize;
  size_ += word.size() + kAroundWord;
}

void WordStore::make_room(std::size_t size) {
  constexpr std::size_t kLeastStep = std::size_t{1} << 16;
  if (size_ + size <= entries_.capacity()) return;
  if (size_ > tidy_at_) drop_repeats();
  recent_.resize(std::size_t{1} << kCacheBits);
  const std::size_t capacity = size_ + size + std::max(size_ / 4, kLeastStep);
  budget_.check(capacity);
  entries_.resize(capacity);
}

void WordStore::drop_repeats() {
  std::size_t count = 0;
  for_each([&count](std::string_view /*word*/, int /*line*/) { ++count; });
  // The table has the entries that stay, and is at most three quarters full.
  const std::size_t slots = count + count / 3 + 1;
  budget_.check(size_ + slots * sizeof(std::size_t));
  constexpr std::size_t kFree = ~std::size_t{0};
  std::vector<std::size_t> kept(slots, kFree);
  std::size_t kept_size = 0;
  for (std::size_t entry = 0, size = 0; entry < size_; entry += size) {
    const std::string_view word = word_at(entry);
    size = word.size() + kAroundWord;
    std::size_t slot = std::hash<std::string_view>()(word) % slots;
    while (kept[slot] != kFree && word_at(kept[slot]) != word) slot = (slot + 1) % slots;
    if (kept[slot] != kFree) continue;
    std::memmove(entries_.begin() + kept_size, entries_.begin() + entry, size);
    kept[slot] = kept_size;
    kept_size += size;
  }
  size_ = kept_size;
  tidy_at_ = std::max(tidy_at_, 2 * size_);
  std::ranges::fill(recent_, 0);
}

void WordStore::for_each(const std::function<void(std::string_view, int)>& visit) const {
  for (std::size_t entry = 0; entry < size_;) {
    int line = 0;
    std::memcpy(&line, entries_.begin() + entry, kLineSize);
    const std::string_view word = word_at(entry);
    visit(word, line);
    entry += word.size() + kAroundWord;
  }
}

}  // namespace acm4::autotools
