#pragma once

#include <string>

#include "source/stream.hpp"

namespace acm4 {

// Runs `command` in /bin/sh and waits for it, with the result that Host::run describes. It
// inherits standard output unless `output` is given. If `output` throws, the shell is killed.
int run_shell(const std::string& command, Sink* output, int& error);

}  // namespace acm4
