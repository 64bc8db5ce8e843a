// musl's memchr() and memcmp() go a word or a byte at a time. The static build links these in their
// place.
#include <bit>
#include <cstddef>
#include <cstdint>

#ifdef __SSE2__
#include <emmintrin.h>

namespace {

constexpr std::size_t kBlock = sizeof(__m128i);

__m128i block_at(const unsigned char* bytes) {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes));
}

// It has a bit for each place at which the two are equal.
unsigned equal_places(__m128i first, __m128i second) {
  return static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(first, second)));
}

}  // namespace

// `size` may reach past the memory that can be read, if the byte comes before that. So only aligned
// blocks are read, which never cross into another page.
extern "C" void* memchr(const void* start, int wanted, std::size_t size) {
  if (size == 0) return nullptr;
  const auto* const bytes = static_cast<const unsigned char*>(start);
  const __m128i pattern = _mm_set1_epi8(static_cast<char>(wanted));
  const std::size_t before = reinterpret_cast<std::uintptr_t>(start) % kBlock;
  unsigned places = equal_places(block_at(bytes - before), pattern) >> before;
  std::size_t offset = 0;
  for (std::size_t next = kBlock - before; places == 0; next += kBlock) {
    if (next >= size) return nullptr;
    offset = next;
    places = equal_places(block_at(bytes + offset), pattern);
  }
  offset += static_cast<std::size_t>(std::countr_zero(places));
  return offset < size ? const_cast<unsigned char*>(bytes + offset) : nullptr;
}

extern "C" int memcmp(const void* first, const void* second, std::size_t size) {
  constexpr unsigned kAllPlaces = 0xFFFF;
  const auto* const left = static_cast<const unsigned char*>(first);
  const auto* const right = static_cast<const unsigned char*>(second);
  std::size_t offset = 0;
  for (; offset + kBlock <= size; offset += kBlock) {
    const unsigned places = equal_places(block_at(left + offset), block_at(right + offset));
    if (places == kAllPlaces) continue;
    offset += static_cast<std::size_t>(std::countr_one(places));
    break;
  }
  while (offset < size && left[offset] == right[offset]) ++offset;
  return offset < size ? left[offset] - right[offset] : 0;
}
#endif
