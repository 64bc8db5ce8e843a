// The expressions of `eval`: C's operators and `**`, on 32-bit integers that wrap around.
#pragma once

#include <cstdint>
#include <string_view>

namespace acm4 {

// The digits are 0 to 9, and then the letters.
inline constexpr int kHighestRadix = 36;

struct Evaluation {
  enum Fault {
    kNone,
    kDivideByZero,  // `&&` and `||` excuse these three on the side that does not count.
    kModuloByZero,
    kNegativeExponent,
    kSyntax,
    kMissingParenthesis,
    kBadInput,
    kExcessInput,
    kInvalidOperator,
    kTooDeep,
  };

  std::int32_t value = 0;
  Fault fault = kNone;
  unsigned single_equals = 0;  // How often `=` was used for `==`.
};

// Nesting is held on the heap, and may be `depth_limit` deep.
Evaluation evaluate(std::string_view expression, std::uint64_t depth_limit);

}  // namespace acm4
