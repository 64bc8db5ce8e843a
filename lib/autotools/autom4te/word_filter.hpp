// Finds, at about a byte per cycle or two, the few places where some patterns could match.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace acm4::autotools {

class WordFilter {
 public:
  WordFilter();  // It finds nothing.

  // From now on, each word in which this Perl pattern matches has a byte that find() stops at.
  // It may stop at any other byte too: for the empty pattern it stops at all.
  void add(std::string_view pattern);

  // The first such byte at or after `from`, which must not be inside a word; or npos.
  std::size_t find(std::string_view text, std::size_t from) const;

 private:
  std::array<std::uint64_t, 256> misses_;
  unsigned clues_ = 0;
};

}  // namespace acm4::autotools
