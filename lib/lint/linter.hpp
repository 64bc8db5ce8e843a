// The linter. It reads files, but writes none and runs no command.
#pragma once

#include <string>
#include <vector>

#include "diagnostics/diagnostic.hpp"
#include "lint/document.hpp"
#include "lint/lint_settings.hpp"
#include "workspace/workspace.hpp"

namespace acm4::lint {

class HeadStart;

// Ways to get the same findings sooner, at the price of more work in all.
struct Haste {
  bool uses_two_threads = false;  // The file is expanded while the first rules read its text.
  HeadStart* head_start = nullptr;
};

// The findings for a document, in the order of their lines.
std::vector<Diagnostic> lint_document(const Document& document, const LintSettings& settings,
                                      const Haste& haste = {});

// The same for a file with these bytes. `path` gives its language and its project, whose other
// files come from the workspace.
std::vector<Diagnostic> lint_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                                   const LintSettings& settings);

}  // namespace acm4::lint
