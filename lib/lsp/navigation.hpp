// Where a macro is defined and used, and renaming it.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "lint/lint_settings.hpp"
#include "lsp/text_positions.hpp"
#include "workspace/macro_scope.hpp"

namespace acm4::lsp {

// A request that cannot be met. Its text is for the user.
class RequestFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Occurrence {
  const MacroFile* file = nullptr;
  Span span;
  bool is_definition = false;
};

// A name at a place in a file, with all that decides what it means.
struct NameInFile {
  const MacroFile& file;
  const MacroScope& scope;
  const lint::LintSettings& settings;
  Span span;

  std::string_view name() const { return span.in(file.text); }
};

// The definition that is in force there. Null if no file shows one.
const MacroDefinition* definition_of(const NameInFile& name);
Occurrence place_of(const MacroDefinition& definition);

// The uses and definitions in the project, the installed folders and the library, in that order.
// Those in comments are left out.
std::vector<Occurrence> references_to(const NameInFile& name);

// This throws a RequestFailure unless the name is that of a macro of the project.
void check_renamable(const NameInFile& name);
// The places to change. It throws the same, also if the new name is no name or is taken.
std::vector<Occurrence> places_to_rename(const NameInFile& name, std::string_view new_name);

}  // namespace acm4::lsp
