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

// main() passes its argv[0] to this, for the sake of program_path().
void note_program_name(const char* name);
// The path of the running program, with its links unresolved. It is empty if that is not known.
std::string program_path();

}  // namespace acm4
