// The arguments of one call. Number 0 is the macro's name.
#pragma once

#include <cstddef>
#include <string_view>

#include "m4/core/builtin.hpp"
#include "m4/fast/lists.hpp"

namespace acm4 {

struct Argument {
  std::string_view text;   // With kSlack bytes on each side.
  const Builtin* builtin;  // From `defn`; the text is then empty.
};

// An empty text with slack around it.
inline std::string_view no_text() {
  static constexpr char kPadding[2 * kSlack] = {};
  return {kPadding + kSlack, kPadding + kSlack};
}

// What fast/lists.hpp adds to a call: arguments that came as one reference.
struct Splice {
  std::size_t at = 0;  // The number of the first.
  Slice slice;
};

struct Arguments {
  const Argument* items = nullptr;  // All but the splice.
  std::size_t count = 0;            // With the name and the splice.
  // Null, unless the call has met a reference, so that its texts may hold some.
  const Splice* splice = nullptr;

  // Empty beyond the last.
  std::string_view operator[](std::size_t index) const {
    if (index >= count) return no_text();
    if (splice != nullptr && index >= splice->at) {
      if (index - splice->at < splice->slice.count) return splice->slice.item(index - splice->at);
      index -= splice->slice.count;
    }
    return items[index].text;
  }
};

}  // namespace acm4
