// Asks the linter why an expansion has failed.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "inspect/explanation.hpp"

namespace acm4::inspect {

// Gives the findings for the text of a file. The linter lies in a higher layer, so `cli` supplies
// it.
using Linter = std::function<std::vector<Diagnostic>(const std::string& file, std::string text)>;

// A finding that can break an expansion, and that lies in the failed statement or in the definition
// of one of the user's macros that it went through.
std::optional<Diagnostic> find_culprit(const Explanation& error, Sources& sources,
                                       const Linter& linter);

}  // namespace acm4::inspect
