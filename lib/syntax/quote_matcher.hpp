// Finds the end of a quoted string, in constant time however deeply strings nest.
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>

#include "syntax/tree.hpp"

namespace acm4::syntax {

class QuoteMatcher {
 public:
  explicit QuoteMatcher(std::string_view text) : text_(text) {}

  // The offset of the closing quote for the opening one at `offset`, or kNowhere.
  std::size_t closer_of(std::size_t offset, const Quotes& quotes);

 private:
  std::string_view text_;
  Quotes quotes_;
  std::unordered_map<std::size_t, std::size_t> closers_;  // Met on the way to an outer one.
  int failures_ = 0;
};

}  // namespace acm4::syntax
