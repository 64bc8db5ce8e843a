// The findings that a project has accepted for now, so that only new ones count.
//
// A finding is known by its file, its rule and the text of its line, and not by the line's number.
// So it stays known when lines move or are indented anew.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace acm4::lint {

// The text of a baseline that will be kept at `path`, to which its names of files are relative.
std::string baseline_text(const std::string& path, std::span<const Diagnostic> findings);

// Removes the findings that the baseline at `path` knows, and gives their number. Throws
// std::runtime_error, with the file's name, if it cannot be read.
std::size_t remove_known(const std::string& path, std::vector<Diagnostic>& findings);

}  // namespace acm4::lint
