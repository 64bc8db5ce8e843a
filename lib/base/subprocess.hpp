// Runs shell commands.
#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/stream.hpp"

namespace acm4 {

// How a command's environment differs from this process's. A name without a value is unset.
using EnvironmentChanges = std::map<std::string, std::optional<std::string>, std::less<>>;

// Runs `command` in /bin/sh and waits for it, with the result that Host::run describes. It
// inherits standard output unless `output` is given. If `output` throws, the shell is killed.
int run_shell(const std::string& command, const EnvironmentChanges& changes, Sink* output,
              int& error);

struct ShellSetup {
  EnvironmentChanges changes{};
  // Descriptors for standard output and standard error. With -1, it inherits ours.
  int output = -1;
  int errors = -1;
  // In a process group of its own, it does not get the signals that the terminal sends us.
  bool has_own_group = false;
};

// Starts `command` in /bin/sh, and leaves it to the caller to wait for the process. A failure is a
// std::system_error.
pid_t start_shell(const std::string& command, const ShellSetup& setup);

// Replaces this process with the program that `words` name, which is searched for on $PATH. It
// returns only if that fails, with an errno value.
int become(std::vector<std::string> words);

// The words that a shell makes of `text`. The shell runs only if there is more to do than to split
// it at white space, and then any command that `text` substitutes runs too. It is nothing if the
// shell finds a syntax error, which it reports itself.
std::optional<std::vector<std::string>> words_from_shell(const std::string& text);
// Whether a shell would do more with `text` than split it.
bool needs_shell(std::string_view text);

}  // namespace acm4
