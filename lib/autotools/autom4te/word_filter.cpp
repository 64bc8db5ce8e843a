// Each alternative of a pattern gives a clue: four sets of bytes that any match has in a row. For
// `^_?A[CHUM]_` they are anything, A, [CHUM] and _. Syntax that is not understood here makes the
// clue vaguer, never wrong. The search is Shift-Or, for sixteen clues at once: the state has a lane
// of 16 bits for each of the four places, and a bit is 0 while its clue has matched that far. More
// clues than sixteen share bits.
#include "autotools/autom4te/word_filter.hpp"

#include <algorithm>
#include <bitset>
#include <vector>

#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::size_t kPlaces = 4;
constexpr unsigned kLane = 16;

using ByteSet = std::bitset<256>;
using Clue = std::array<ByteSet, kPlaces>;

Clue vague_clue() {
  Clue clue;
  clue.fill(~ByteSet());
  return clue;
}

// How many strings of four bytes fit.
std::size_t breadth(const Clue& clue) {
  std::size_t product = 1;
  for (const ByteSet& set : clue) product *= set.count();
  return product;
}

// Whether each byte of the pattern means what it seems to: no flags, verbs, counts, POSIX classes,
// or escapes but the commonest.
bool is_plain(std::string_view pattern) {
  for (const std::string_view odd : {"(?", "(*", "{", "[:", "[.", "[=", "[]", "[^]"}) {
    if (pattern.find(odd) != std::string_view::npos) return false;
  }
  for (std::size_t at = 0; (at = pattern.find('\\', at)) != std::string_view::npos; at += 2) {
    if (at + 1 == pattern.size() || pattern.find_first_of("bdw.$^", at + 1) != at + 1) return false;
  }
  return true;
}

// The bytes of `[inside]`, or more.
ByteSet class_set(std::string_view inside) {
  if (inside.starts_with('^') || inside.find('\\') != std::string_view::npos) return ~ByteSet();
  ByteSet set;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    const unsigned low = static_cast<unsigned char>(inside[i]);
    if (i + 2 < inside.size() && inside[i + 1] == '-') i += 2;
    for (unsigned byte = low; byte <= static_cast<unsigned char>(inside[i]); ++byte) set.set(byte);
  }
  return set;
}

std::vector<Clue> clues_of(std::string_view pattern) {
  std::vector<Clue> clues{vague_clue()};
  if (!is_plain(pattern)) return clues;
  Clue recent = vague_clue();  // The last four sets, of those that have to stand in a row.
  int depth = 0;
  for (std::size_t at = 0; at < pattern.size();) {
    const char byte = pattern[at++];
    ByteSet set;  // It stays empty for all but a single byte of a word.
    if (byte == '[') {
      const std::size_t close = std::min(pattern.find(']', at), pattern.size());
      set = class_set(pattern.substr(at, close - at));
      at = close + 1;
    } else if (continues_name(byte)) {
      set.set(static_cast<unsigned char>(byte));
    }
    if (byte == '\\') ++at;
    depth += static_cast<int>(byte == '(') - static_cast<int>(byte == ')');
    if (byte == '|' && depth == 0) clues.push_back(vague_clue());
    const bool optional = at < pattern.size() && (pattern[at] == '?' || pattern[at] == '*');
    if (set.none() || optional || depth != 0) {
      recent = vague_clue();
      continue;
    }
    std::shift_left(recent.begin(), recent.end(), 1);
    recent.back() = set;
    if (breadth(recent) < breadth(clues.back())) clues.back() = recent;
  }
  return clues;
}

}  // namespace

WordFilter::WordFilter() { misses_.fill(~std::uint64_t{0}); }

void WordFilter::add(std::string_view pattern) {
  for (const Clue& clue : clues_of(pattern)) {
    const unsigned slot = clues_++ % kLane;
    for (std::size_t place = 0; place < kPlaces; ++place) {
      for (std::size_t byte = 0; byte < misses_.size(); ++byte) {
        if (clue[place][byte]) misses_[byte] &= ~(std::uint64_t{1} << (place * kLane + slot));
      }
    }
  }
}

// The loop is a fifth slower where it is inlined into its caller.
[[gnu::noinline]] std::size_t WordFilter::find(std::string_view text, std::size_t from) const {
  if (clues_ == 0) return std::string_view::npos;
  constexpr std::uint64_t kLastLane = ~std::uint64_t{0} << ((kPlaces - 1) * kLane);
  // As if blanks came before: they fit where a clue starts with "anything", and nowhere else.
  std::uint64_t state = 0;
  for (std::size_t place = 1; place < kPlaces; ++place) state = (state << kLane) | misses_[' '];
#pragma GCC unroll 8
  for (std::size_t at = from; at < text.size(); ++at) {
    state = (state << kLane) | misses_[static_cast<unsigned char>(text[at])];
    if (state < kLastLane) return at;
  }
  return std::string_view::npos;
}

}  // namespace acm4::autotools
