// The linter. It reads files, but writes none and runs no command.
#pragma once

#include <string>
#include <vector>

#include "diagnostics/diagnostic.hpp"
#include "lint/lint_settings.hpp"
#include "workspace/workspace.hpp"

namespace acm4::lint {

// The findings for a file with these bytes, in the order of their lines. `path` gives its language
// and its project, whose other files come from the workspace.
std::vector<Diagnostic> lint_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                                   const LintSettings& settings);

struct FixedFile {
  std::string bytes;                  // In the encoding and with the line ends of the original.
  std::vector<Diagnostic> remaining;  // The findings of `bytes`.
};

// Applies each certain fix, until there is none.
FixedFile fix_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                    const LintSettings& settings);

}  // namespace acm4::lint
