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

// main() gives its argv[0] to the first of these. The second is then the path of the running
// program, with any links in it as they were. It is empty if that cannot be told.
void note_program_name(const char* name);
std::string program_path();

}  // namespace acm4
