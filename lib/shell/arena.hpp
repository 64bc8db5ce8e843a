// Memory for many small things that all last as long as their owner, and need no destructor. A
// script has hundreds of thousands of them, and the heap would take longer than the parser.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace acm4::shell {

class Arena {
 public:
  template <typename Item>
  Item& make(const Item& item) {
    return *std::construct_at(room_for<Item>(1), item);
  }
  template <typename Item>
  std::span<const Item> keep(std::span<const Item> items) {
    if (items.empty()) return {};
    Item* const copy = room_for<Item>(items.size());
    std::uninitialized_copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
  }
  std::string_view keep(std::string_view text) {
    return {keep(std::span<const char>(text)).data(), text.size()};
  }

  template <typename Item>
  Item* room_for(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<Item> && alignof(Item) <= kAlignment);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
    const std::size_t size = (count * sizeof(Item) + kAlignment - 1) / kAlignment * kAlignment;
    if (size > left_) add_block(size);
    left_ -= size;
    next_ += size;
    return reinterpret_cast<Item*>(next_ - size);
  }
  // Makes room for one more item at `end`, if that is where the last room ends.
  template <typename Item>
  bool extend(const Item* end) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression)
    return static_cast<const void*>(end) == next_ && sizeof(Item) <= left_ && room_for<Item>(1);
  }
  // Forgets all items, and keeps the latest block for new ones.
  void clear() {
    if (blocks_.empty()) return;
    left_ += static_cast<std::size_t>(next_ - blocks_.back().get());
    next_ = blocks_.back().get();
  }

 private:
  static constexpr std::size_t kAlignment = sizeof(void*);

  // The blocks start small, since the text of each `eval` is a script of its own.
  void add_block(std::size_t size) {
    constexpr std::size_t kFirstBlock = 256;
    constexpr std::size_t kMostDoublings = 8;
    left_ = std::max(size, kFirstBlock << std::min(blocks_.size(), kMostDoublings));
    next_ = blocks_.emplace_back(new char[left_]).get();
  }

  std::vector<std::unique_ptr<char[]>> blocks_;
  char* next_ = nullptr;
  std::size_t left_ = 0;
};

// A list whose items lie in an arena. A copy of it shares them, and must not grow.
template <typename Item>
class ArenaList {
 public:
  const Item* begin() const { return items_; }
  const Item* end() const { return items_ + size_; }
  const Item* data() const { return items_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const Item& operator[](std::size_t index) const { return items_[index]; }
  Item& operator[](std::size_t index) { return items_[index]; }
  const Item& front() const { return items_[0]; }
  const Item& back() const { return items_[size_ - 1]; }
  Item& back() { return items_[size_ - 1]; }

  void push_back(Arena& arena, const Item& item) {
    if (size_ == capacity_) grow(arena);
    std::construct_at(items_ + size_++, item);
  }
  void pop_front() {
    ++items_;
    --size_;
    --capacity_;
  }

 private:
  void grow(Arena& arena) {
    if (size_ != 0 && arena.extend(end())) {
      ++capacity_;
      return;
    }
    capacity_ = std::max(2 * size_, std::uint32_t{1});
    Item* const larger = arena.room_for<Item>(capacity_);
    std::uninitialized_copy(begin(), end(), larger);
    items_ = larger;
  }

  Item* items_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace acm4::shell
