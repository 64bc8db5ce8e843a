// The linter. It reads files, but writes none. It runs no command, except the compiler if
// LintSettings::compiler names one.
#pragma once

#include <string>
#include <vector>

#include "diagnostics/diagnostic.hpp"
#include "lint/document.hpp"
#include "lint/scripts.hpp"

namespace acm4::lint {

// The findings for a document, in the order of their lines. Those for a configure.ac may lie in the
// other files that it expands.
std::vector<Diagnostic> lint_document(const Document& document, const LintSettings& settings,
                                      Scripts& scripts);

// The same for a file with these bytes. `path` gives its language and its project, whose other
// files come from the workspace.
std::vector<Diagnostic> lint_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                                   const LintSettings& settings, Scripts& scripts);

}  // namespace acm4::lint
