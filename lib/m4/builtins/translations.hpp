// The tables of `translit`. Macro libraries use a few long sets over and over, so some are kept.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

// What each byte becomes; NUL for one that is deleted.
using Translation = std::array<char, 256>;

class Translations {
 public:
  // `from` is not empty. The result is valid until the next call.
  const Translation& get(std::string_view from, std::string_view to);

 private:
  static constexpr std::size_t kEntries = 37;
  static constexpr std::size_t kLongestKept = 1024;  // Of the two sets together.

  struct CachedTable {
    std::string from;
    std::string to;
    Translation table{};
  };
  std::vector<CachedTable> entries_;
  Translation unkept_{};
};

}  // namespace acm4
