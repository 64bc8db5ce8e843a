// Tells m4 from the other kinds of file that share its endings, such as ActionScript in `.as`.
#pragma once

#include <string>

namespace acm4::lint {

// A file that cannot be read counts as m4, so that the attempt to lint it gives the error.
bool holds_m4(const std::string& path);

}  // namespace acm4::lint
