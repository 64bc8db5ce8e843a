// The parameters in a macro's text: `$1`, `$*`, `$@` and `$#`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace acm4 {

// A parameter is known by the number of an argument, or one of these values, which are larger.
using ParameterId = std::uint32_t;
inline constexpr ParameterId kAllArguments = 0xFFFFFFFC;            // $*
inline constexpr ParameterId kQuotedArguments = kAllArguments + 1;  // $@
inline constexpr ParameterId kArgumentCount = kAllArguments + 2;    // $#
inline constexpr ParameterId kNoParameter = kAllArguments + 3;

constexpr bool is_numbered(ParameterId parameter) { return parameter < kAllArguments; }

// A stretch of a macro's text, and the parameter that stands before it.
struct BodyPiece {
  ParameterId parameter = kNoParameter;
  std::string_view text;
};

// Reads the parameter whose `$` is just before `at`, and moves past it; or gives kNoParameter.
// Without `gnu`, a number has one digit.
ParameterId read_parameter(std::string_view text, std::size_t& at, bool gnu);
std::vector<BodyPiece> split_at_parameters(std::string_view text, bool gnu);

}  // namespace acm4
