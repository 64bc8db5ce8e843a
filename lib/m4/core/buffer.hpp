// Raw memory for text, with room on both sides for the vector reads and writes of vector_scan.hpp.
#pragma once

#include <cstddef>
#include <memory>

namespace acm4 {

// Code may touch this many bytes before and after any text that the engine holds.
inline constexpr std::size_t kSlack = 64;

class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t capacity) { resize(capacity); }

  char* begin() const { return memory_.get() + kSlack; }
  char* end() const { return begin() + capacity_; }
  std::size_t capacity() const { return capacity_; }

  // Keeps the bytes at the front. New ones are not set, so untouched pages cost nothing.
  void resize(std::size_t capacity);

 private:
  struct Free {
    void operator()(char* memory) const;
    std::size_t size;
  };
  std::unique_ptr<char, Free> memory_;
  std::size_t capacity_ = 0;
};

}  // namespace acm4
