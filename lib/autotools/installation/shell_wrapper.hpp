// Follows a wrapper that is a shell script up to the point where it hands over to another program.
//
// The script runs under its own shell, in which `exec` is an alias. That starts acm4 in the place
// of the other program, and acm4 prints the words and the environment that it gets.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/installation/wrapper.hpp"

namespace acm4::autotools {

bool is_shell_script(const std::string& program);

// It gives nothing if the script does more: if it has work left after that program, enters another
// folder, or rewrites its arguments. `changes` are those of any wrappers around it.
std::optional<Wrapping> follow_script(const std::string& script,
                                      const std::optional<std::vector<std::string>>& arguments,
                                      const EnvironmentChanges& changes);

// The other side. With this as its first argument, our program only calls report_exec() for the
// rest, whatever its name.
inline constexpr std::string_view kReportExecOption = "--report-exec-of-wrapper";
void report_exec(std::span<const std::string> words);

}  // namespace acm4::autotools
