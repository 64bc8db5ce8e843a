// What a call expands to where it stands, with the definitions that are in force there. No command
// is run. Each text is cut to a screenful.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>

#include "lint/document.hpp"

namespace acm4::lsp {

// The keys are the offsets in the file at which the calls begin.
using CallExpansions = std::map<std::size_t, std::string>;

// Most of the calls that stand as shell commands, all from one expansion of the file.
CallExpansions expand_commands(const lint::Document& document);

// The call that begins at this offset, from an expansion of the file up to there. If m4 never gets
// there, as in a macro that nothing calls, it is expanded as if it stood at the end. The result is
// nothing if there is no call, or if its expansion fails.
std::optional<std::string> expand_call(const lint::Document& document, std::size_t offset);

}  // namespace acm4::lsp
