// Environment variables, and the search for programs that $PATH directs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

// The value of an environment variable, which is empty if it is not set.
std::string environment(const char* name);
bool is_in_environment(const char* name);

// Each regular file called `name` in the folders of $PATH, in order. It need not be executable.
std::vector<std::string> files_on_path(std::string_view name);

}  // namespace acm4
