// The comparison of a release with a checkout of its repository, for --against.
#pragma once

#include "verify/file_tree.hpp"
#include "verify/report.hpp"

namespace acm4::verify {

// It amends a report that is otherwise complete.
void compare_with_checkout(const FileTree& release, const FileTree& checkout, Report& report);

}  // namespace acm4::verify
