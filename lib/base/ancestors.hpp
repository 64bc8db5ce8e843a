// The chain of processes that led to this one.
#pragma once

#include <string>
#include <vector>

namespace acm4 {

// The program of the parent process, then that of its parent, and so on, each as it was named when
// it was started. For a Perl script it is the script. The list ends where /proc tells no more.
std::vector<std::string> ancestor_programs();

}  // namespace acm4
