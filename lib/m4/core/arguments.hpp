// The arguments of one call. Number 0 is the macro's name.
#pragma once

#include <cstddef>
#include <string_view>

#include "m4/core/buffer.hpp"
#include "m4/core/builtin.hpp"

namespace acm4 {

struct Argument {
  std::string_view text;   // It has kSlack bytes on each side.
  const Builtin* builtin;  // What `defn` gave in place of a text, or null.
};

// An empty text with slack around it.
inline std::string_view no_text() {
  static constexpr char kPadding[2 * kSlack] = {};
  return {kPadding + kSlack, kPadding + kSlack};
}

// A view, which is valid while the call runs.
class Arguments {
 public:
  Arguments(const Argument* items, std::size_t count) : items_(items), count_(count) {}

  // The name counts too, so this is one more than `$#`.
  std::size_t count() const { return count_; }
  const Argument* items() const { return items_; }

  // Beyond the last argument, these give an empty text and null.
  std::string_view operator[](std::size_t index) const {
    return index < count_ ? items_[index].text : no_text();
  }
  const Builtin* builtin_at(std::size_t index) const {
    return index < count_ ? items_[index].builtin : nullptr;
  }

  // Drops the name, so that the first argument becomes the name, as for `indir`.
  Arguments shifted() const { return {items_ + 1, count_ - 1}; }

 private:
  const Argument* items_;
  std::size_t count_;
};

}  // namespace acm4
