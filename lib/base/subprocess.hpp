// Runs shell commands.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/stream.hpp"

namespace acm4 {

// How a command's environment differs from this process's. A name without a value is unset.
using EnvironmentChanges = std::map<std::string, std::optional<std::string>, std::less<>>;

// Runs `command` in /bin/sh and waits for it, with the result that Host::run describes. It
// inherits standard output unless `output` is given. If `output` throws, the shell is killed.
int run_shell(const std::string& command, const EnvironmentChanges& changes, Sink* output,
              int& error);

}  // namespace acm4
