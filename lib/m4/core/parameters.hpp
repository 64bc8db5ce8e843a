// The parameters in a macro's text: `$1`, `$*`, `$@` and `$#`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/characters.hpp"

namespace acm4 {

// A parameter is known by the number of an argument, or one of these values, which are larger.
using ParameterId = std::uint32_t;
inline constexpr ParameterId kAllArguments = 0xFFFFFFFC;            // $*
inline constexpr ParameterId kQuotedArguments = kAllArguments + 1;  // $@
inline constexpr ParameterId kArgumentCount = kAllArguments + 2;    // $#
inline constexpr ParameterId kNoParameter = kAllArguments + 3;

constexpr bool is_numbered(ParameterId parameter) { return parameter < kAllArguments; }

// Reads the parameter whose `$` is just before `at`, and moves past it; or gives kNoParameter.
// Without `gnu`, a number has one digit.
inline ParameterId read_parameter(std::string_view text, std::size_t& at, bool gnu) {
  if (at == text.size()) return kNoParameter;
  const char first = text[at];
  if (is_digit(first)) {
    constexpr std::uint64_t kBeyondAnyCall = kAllArguments - 1;
    std::uint64_t number = 0;
    do {
      number = std::min(number * 10 + static_cast<unsigned>(text[at++] - '0'), kBeyondAnyCall);
    } while (gnu && at < text.size() && is_digit(text[at]));
    return static_cast<ParameterId>(number);
  }
  if (first != '*' && first != '@' && first != '#') return kNoParameter;
  ++at;
  return first == '*' ? kAllArguments : first == '@' ? kQuotedArguments : kArgumentCount;
}

}  // namespace acm4
