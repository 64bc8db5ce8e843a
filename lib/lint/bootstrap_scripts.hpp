// What a project makes for itself before Autoconf runs, and so may lack in a fresh checkout.
#pragma once

#include <string>
#include <string_view>

#include "workspace/macro_scope.hpp"

namespace acm4::lint {

// A file by its path from the project's folder. It is null if there is none.
const MacroFile* project_file(const MacroScope& scope, std::string_view name);

// The name of a file of the project that shows that `path` is generated: a bootstrap script
// or a .gitignore that names it, or its template. It is empty if there is none.
std::string maker_of(const MacroScope& scope, std::string_view path);

// Whether a bootstrap script of the project has this text in it.
bool bootstrap_mentions(const MacroScope& scope, std::string_view text);

// The file that defines a macro, if only a bootstrap script can lead to it, or if it
// belongs to a package around this one. Otherwise the result is empty.
std::string file_out_of_reach(const MacroScope& scope, std::string_view macro);

}  // namespace acm4::lint
