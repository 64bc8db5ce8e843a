// Whether a macro is obsolete, and what to write in its place.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/outline.hpp"
#include "workspace/macro_scope.hpp"

namespace acm4::lint {

struct Obsolescence {
  std::string advice;  // It is empty if neither the definition nor advice.txt has any.
  std::string alias;   // A new name for the very same macro.
};

// The macro that the body of an AU_ALIAS calls. It is empty for any other text.
std::string_view alias_in(std::string_view body);

// It is nothing for a macro that is current, or that the file of `scope` defines.
std::optional<Obsolescence> obsolescence_of(const MacroScope& scope, std::string_view name);

// Whether a call there may be the fall-back for a release that lacks the new macro.
bool is_fallback(const syntax::Fragment& fragment);

}  // namespace acm4::lint
