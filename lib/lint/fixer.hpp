// Applies the fixes of findings, and keeps only those that do what they claim.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lint/expansion.hpp"
#include "lint/linter.hpp"

namespace acm4::lint {

// Those of the findings with fixes whose fixes stand the check, in their order. Of two fixes that
// overlap, only the first is considered. `script` spares the check of a configure.ac one expansion.
std::vector<const Diagnostic*> checked_fixes(const Document& document,
                                             std::vector<const Diagnostic*> offered,
                                             const LintSettings& settings,
                                             const ComingExpansion& script = {});

// The fixes must be in order, and must not overlap.
std::string with_fixes(std::string_view text, const std::vector<const Diagnostic*>& findings);

struct FixedFile {
  std::string bytes;                  // In the encoding and with the line ends of the original.
  std::vector<Diagnostic> remaining;  // The findings of `bytes`.
};

// Applies fixes until none is left that stands the check.
FixedFile fix_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                    LintSettings settings, Scripts& scripts);

}  // namespace acm4::lint
