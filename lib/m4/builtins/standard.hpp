// The builtins of GNU m4 1.4.19.
#pragma once

#include <span>

#include "m4/core/builtin.hpp"

namespace acm4 {

std::span<const Builtin> standard_builtins();

// The pattern of --warn-macro-sequence when it is given none.
inline constexpr std::string_view kDefaultMacroSequence = R"(\$\({[^}]*}\|[0-9][0-9]+\))";

}  // namespace acm4
