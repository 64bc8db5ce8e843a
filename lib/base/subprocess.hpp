// Runs shell commands.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/console.hpp"
#include "base/stream.hpp"

namespace acm4 {

// How a command's environment differs from this process's. A name without a value is unset.
using EnvironmentChanges = std::map<std::string, std::optional<std::string>, std::less<>>;

// The environment that results, with each variable as NAME=VALUE.
std::vector<std::string> changed_environment(const EnvironmentChanges& changes);

struct Command {
  std::string text{};  // It is for /bin/sh.
  EnvironmentChanges changes{};
  Sink* output = nullptr;  // It takes all of the standard output, unless it is null.
  // Nothing that it prints is shown before wait(). It waits in pipes, and so takes no memory.
  bool holds_output = false;
  // In a process group of its own, an interrupt that we pass on reaches all that it has started.
  bool has_own_group = false;
  // On an interrupt it gets a few seconds to finish, since it would leave half a file behind.
  bool may_finish = false;
};

struct Ending {
  int status = 0;  // If a signal ended the process, this is what a shell would give.
  int signal = 0;
  int error = 0;  // An errno value, if the process could not be waited for.
};

class Process {
 public:
  // Kills a process that was not waited for, and drops its output.
  virtual ~Process() = default;
  // Passes its output on until it ends. It passes an interrupt on too, and then throws Interrupted.
  virtual Ending wait() = 0;
};

class ProcessRunner {
 public:
  virtual ~ProcessRunner() = default;
  // A failure is a std::system_error. `console` must outlive the process.
  virtual std::unique_ptr<Process> start(const Command& command, const std::string& folder,
                                         Console& console) = 0;
};

// The runner that starts real processes. Several threads may use it.
ProcessRunner& shell_runner();

// Replaces this process with the program that `words` name, which is searched for on $PATH. It
// returns only if that fails, with an errno value.
int become(std::vector<std::string> words);

// Whether a shell would do more with `text` than split it.
bool needs_shell(std::string_view text);

}  // namespace acm4
