// The inner loops of the scanner, a vector at a time.
//
// They read and write up to kSlack bytes beyond the text. Text that they scan ends in a NUL. Each
// is built on a few mask functions, which have an SSE2 form and a portable one.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "base/characters.hpp"
#include "m4/core/buffer.hpp"

#if defined(__SSE2__) && !defined(ACM4_PORTABLE_SCAN)
#define ACM4_SSE2 1
#include <emmintrin.h>
#endif

namespace acm4 {

// GNU m4 holds text as C strings, so a NUL ends it.
inline std::string_view before_nul(std::string_view text) {
  return text.substr(0, text.find('\0'));
}

// Sixteen bytes. In each mask, bit N stands for byte N.
struct PortableChunk {
  explicit PortableChunk(const char* text) { std::memcpy(bytes, text, sizeof bytes); }
  void store(char* to) const { std::memcpy(to, bytes, sizeof bytes); }
  unsigned equal(char wanted) const {
    return where([wanted](char c) { return c == wanted; });
  }
  unsigned equal(const PortableChunk& other) const {
    return where([next = other.bytes](char c) mutable { return c == *next++; });
  }
  unsigned in_name() const { return where(continues_name); }
  unsigned spaces() const { return where(is_space); }
  unsigned capitals() const { return where(is_upper); }

  template <typename Test>
  unsigned where(Test test) const {
    unsigned mask = 0;
    for (unsigned i = 0; i < sizeof bytes; ++i) mask |= static_cast<unsigned>(test(bytes[i])) << i;
    return mask;
  }

  char bytes[16];
};

#ifdef ACM4_SSE2
struct Chunk {
  explicit Chunk(const char* text)
      : bytes(_mm_loadu_si128(reinterpret_cast<const __m128i*>(text))) {}
  void store(char* to) const { _mm_storeu_si128(reinterpret_cast<__m128i*>(to), bytes); }
  unsigned equal(char wanted) const { return mask(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted))); }
  unsigned equal(const Chunk& other) const { return mask(_mm_cmpeq_epi8(bytes, other.bytes)); }
  unsigned in_name() const {
    const __m128i letters = within(_mm_or_si128(bytes, _mm_set1_epi8(0x20)), 'a', 26);
    const __m128i underscores = _mm_cmpeq_epi8(bytes, _mm_set1_epi8('_'));
    return mask(_mm_or_si128(letters, _mm_or_si128(underscores, within(bytes, '0', 10))));
  }
  unsigned spaces() const { return equal(' ') | mask(within(bytes, '\t', '\r' - '\t' + 1)); }
  unsigned capitals() const { return mask(within(bytes, 'A', 26)); }

  static unsigned mask(__m128i flags) { return static_cast<unsigned>(_mm_movemask_epi8(flags)); }
  // Moves the range to the bottom of the signed bytes, where one comparison finds it.
  static __m128i within(__m128i values, int first, int count) {
    const __m128i moved = _mm_add_epi8(values, _mm_set1_epi8(static_cast<char>(0x80 - first)));
    return _mm_cmpgt_epi8(_mm_set1_epi8(static_cast<char>(0x80 + count)), moved);
  }

  __m128i bytes;
};
#else
using Chunk = PortableChunk;
#endif

inline constexpr std::size_t kChunk = 16;
// The C library copies longer texts faster than our loops do.
inline constexpr std::size_t kLongestInlineCopy = 256;

inline std::size_t first_of(unsigned mask) { return static_cast<unsigned>(std::countr_zero(mask)); }

// Copies two chunks. Both are read first, since the spare bytes of a short copy may overlap.
inline void move_block(char* to, const char* from) {
  const Chunk first(from);
  const Chunk second(from + kChunk);
  first.store(to);
  second.store(to + kChunk);
}

// Copies `text` so that it ends at `end`, and gives its start. It may spoil bytes before that.
inline char* copy_before(char* end, std::string_view text) {
  char* const start = end - text.size();
  const char* from = text.data() + text.size();
  if (text.size() > kLongestInlineCopy)
    return static_cast<char*>(std::memcpy(start, text.data(), text.size()));
  do {
    from -= 2 * kChunk;
    end -= 2 * kChunk;
    move_block(end, from);
  } while (end > start);
  return start;
}

// Copies `text` to `to`, and gives the end of the copy. It may spoil bytes after that.
inline char* copy_to(char* to, std::string_view text) {
  char* const end = to + text.size();
  const char* from = text.data();
  if (text.size() > kLongestInlineCopy)
    return static_cast<char*>(std::memcpy(to, from, text.size())) + text.size();
  do {
    move_block(to, from);
    from += 2 * kChunk;
    to += 2 * kChunk;
  } while (to < end);
  return end;
}

// Copies the name at `from`, and gives its length.
inline std::size_t copy_name(const char* from, char* to) {
  for (std::size_t size = 0;; size += kChunk) {
    const Chunk chunk(from + size);
    chunk.store(to + size);
    const unsigned mask = chunk.in_name();
    if (mask != 0xFFFF) return size + first_of(~mask);
  }
}

// Copies the bytes before the first of `stops` or a NUL, and gives their count.
template <typename... Bytes>
std::size_t copy_until(const char* from, char* to, Bytes... stops) {
  for (std::size_t size = 0;; size += kChunk) {
    const Chunk chunk(from + size);
    chunk.store(to + size);
    const unsigned mask = (chunk.equal(stops) | ...) | chunk.equal('\0');
    if (mask != 0) return size + first_of(mask);
  }
}

// The count of bytes before the first `stop` or NUL.
inline std::size_t length_before(const char* from, char stop) {
  for (std::size_t size = 0;; size += kChunk) {
    const Chunk chunk(from + size);
    const unsigned mask = chunk.equal(stop) | chunk.equal('\0');
    if (mask != 0) return size + first_of(mask);
  }
}

// These two give where the first or the last `wanted` in `text` is, or npos.
inline std::size_t find_first(std::string_view text, char wanted) {
  for (std::size_t at = 0; at < text.size(); at += 2 * kChunk) {
    const unsigned mask = Chunk(text.data() + at).equal(wanted) |
                          Chunk(text.data() + at + kChunk).equal(wanted) << kChunk;
    if (mask == 0) continue;
    return at + first_of(mask) < text.size() ? at + first_of(mask) : std::string_view::npos;
  }
  return std::string_view::npos;
}

inline std::size_t find_last(std::string_view text, char wanted) {
  for (auto end = std::ssize(text); end > 0; end -= std::ptrdiff_t{kChunk}) {
    const unsigned mask = Chunk(text.data() + end - kChunk).equal(wanted);
    if (mask == 0) continue;
    const auto at =
        end - std::ptrdiff_t{kChunk + 1} + static_cast<std::ptrdiff_t>(std::bit_width(mask));
    return at >= 0 ? static_cast<std::size_t>(at) : std::string_view::npos;
  }
  return std::string_view::npos;
}

// Copies the inside of a quoted string, `depth` levels deep, up to the quote that closes it or a
// NUL. Gives the count of bytes before that; `depth` is then 0, or the depth at the NUL.
inline std::size_t copy_quoted(const char* from, char* to, char open, char close,
                               std::size_t& depth) {
  for (std::size_t size = 0;; size += 2 * kChunk) {
    const Chunk low(from + size);
    const Chunk high(from + size + kChunk);
    low.store(to + size);
    high.store(to + size + kChunk);
    const unsigned opens = low.equal(open) | high.equal(open) << kChunk;
    const unsigned closes = low.equal(close) | high.equal(close) << kChunk;
    const unsigned nuls = low.equal('\0') | high.equal('\0') << kChunk;
    for (unsigned marks = (opens | closes) & (nuls - 1) & ~nuls; marks != 0; marks &= marks - 1) {
      const std::size_t at = first_of(marks);
      depth += 2 * static_cast<std::size_t>(opens >> at & 1) - 1;
      if (depth == 0) return size + at;
    }
    if (nuls != 0) return size + first_of(nuls);
  }
}

// Whether `text`, between two quotes, would be read as one string.
inline bool is_balanced(std::string_view text, char open, char close) {
  std::size_t depth = 1;
  for (std::size_t at = 0; at < text.size(); at += kChunk) {
    const Chunk chunk(text.data() + at);
    const unsigned opens = chunk.equal(open);
    unsigned marks = opens | chunk.equal(close);
    if (text.size() - at < kChunk) marks &= (1U << (text.size() - at)) - 1;
    for (; marks != 0; marks &= marks - 1) {
      depth += 2 * static_cast<std::size_t>(opens >> first_of(marks) & 1) - 1;
      if (depth == 0) return false;
    }
  }
  return depth == 1;
}

// This is std::popcount, which without -march would call a function.
inline std::size_t count_of(std::uint32_t mask) {
  mask -= mask >> 1 & 0x55555555;
  mask = (mask & 0x33333333) + (mask >> 2 & 0x33333333);
  return ((mask + (mask >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

inline std::size_t count_newlines(const char* from, const char* to) {
  std::size_t count = 0;
  for (; from < to; from += 2 * kChunk) {
    unsigned mask = Chunk(from).equal('\n') | Chunk(from + kChunk).equal('\n') << kChunk;
    if (to - from < static_cast<std::ptrdiff_t>(2 * kChunk)) mask &= (1U << (to - from)) - 1;
    count += count_of(mask);
  }
  return count;
}

}  // namespace acm4
