// The words of an output that has been passed on, for the patterns that may still come.
//
// Words are appended to one buffer. A small cache drops most of the repeats on the way in, and the
// rest go when the buffer has grown large.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "autotools/autom4te/memory_budget.hpp"
#include "m4/core/buffer.hpp"

namespace acm4::autotools {

class WordStore {
 public:
  explicit WordStore(std::uint64_t memory_limit);

  // The 16 bytes after `word` must be readable. It throws a Refusal at the limit.
  void add(std::string_view word, int line);
  // Gives the words in their order. The first time that a word comes, it has its first line.
  void for_each(const std::function<void(std::string_view word, int line)>& visit) const;

 private:
  std::string_view word_at(std::size_t entry) const;
  void make_room(std::size_t size);
  void drop_repeats();

  MemoryBudget budget_;
  Buffer entries_;  // Each is a line number, a word and a NUL.
  std::size_t size_ = 0;
  std::size_t tidy_at_;
  std::vector<std::size_t> recent_;  // For some bits of a hash, where the last such word starts.
};

}  // namespace acm4::autotools
