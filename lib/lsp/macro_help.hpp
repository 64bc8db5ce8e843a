// What can be told of a macro from the file that defines it, and which macros there are.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lsp/text_positions.hpp"
#include "workspace/macro_scope.hpp"

namespace acm4::lsp {

struct MacroHelp {
  std::string signature;         // Such as `AC_CHECK_LIB(LIBRARY, FUNCTION, [ACTION-IF-FOUND])`.
  std::vector<Span> parameters;  // These lie in `signature`.
  std::string comment;           // The one above the definition, without its `#` and its synopsis.
};

// The signature is the one in the comment. If that has none, the parameters are `$1` and so on.
// `definition` may be null.
MacroHelp help_for(const MacroScope& scope, std::string_view name,
                   const MacroDefinition* definition);

struct Completion {
  enum class Source { kProject, kLibrary, kInstalled };

  std::string name;
  Source source = Source::kProject;
  std::string_view file;  // The name of the file that defines it, if that is known.
};

// The macros in reach whose names start with `prefix`, in either case. Those of the project come
// first. Other people's private macros are left out until the prefix starts with `_`.
std::vector<Completion> completions(const MacroScope& scope, std::string_view prefix);

}  // namespace acm4::lsp
