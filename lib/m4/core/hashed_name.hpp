// A name with its hash, for looking it up in the symbol table.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "m4/core/vector_scan.hpp"

namespace acm4 {

// Names are hashed and compared where they lie, a block at a time. So the kBlockSize bytes after a
// name must be readable, though their values do not matter.
class HashedName {
 public:
  static constexpr std::size_t kBlockSize = 16;

  explicit HashedName(std::string_view text) : text_(text) {
    std::uint64_t state = text.size();
    const char* next = text.data();
    std::size_t left = text.size();
    for (; left > kBlockSize; left -= kBlockSize, next += kBlockSize) {
      state = mix(state, low_half(next), high_half(next));
    }
    const char* const mask = mask_of(left);
    hash_ = mix(state, low_half(next) & low_half(mask), high_half(next) & high_half(mask));
  }

  std::string_view text() const { return text_; }
  // Only the high bits of the hash are well mixed.
  std::uint64_t hash() const { return hash_; }

  bool equals(std::string_view name) const {
    if (name.size() != text_.size()) return false;
    for (std::size_t at = 0;; at += kChunk) {
      const std::size_t same =
          at + first_of(~Chunk(text_.data() + at).equal(Chunk(name.data() + at)));
      if (same >= name.size()) return true;
      if (same != at + kChunk) return false;
    }
  }

 private:
  // Gives a block whose first `size` bytes have all their bits set, and whose others are 0.
  static const char* mask_of(std::size_t size) {
    static constexpr char kOnesThenZeros[2 * kBlockSize] =
        "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";
    return kOnesThenZeros + kBlockSize - size;
  }
  static std::uint64_t low_half(const char* block) {
    std::uint64_t value = 0;
    std::memcpy(&value, block, sizeof value);
    return value;
  }
  static std::uint64_t high_half(const char* block) { return low_half(block + kBlockSize / 2); }

  // This is multiplicative hashing, with two large odd factors.
  static std::uint64_t mix(std::uint64_t state, std::uint64_t low, std::uint64_t high) {
    constexpr std::uint64_t kLowFactor = 0x9E3779B97F4A7C15;
    constexpr std::uint64_t kHighFactor = 0xC2B2AE3D27D4EB4F;
    constexpr int kRotation = 23;
    return (std::rotl(state, kRotation) ^ low) * kLowFactor + high * kHighFactor;
  }

  std::string_view text_;
  std::uint64_t hash_;
};

}  // namespace acm4
