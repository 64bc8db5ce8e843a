#include "base/subprocess.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <vector>

#include "base/files.hpp"

namespace acm4 {
namespace {

constexpr int kCannotRun = 127;

std::vector<std::string> changed_environment(const EnvironmentChanges& changes) {
  std::vector<std::string> settings;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (!changes.contains(setting.substr(0, setting.find('=')))) settings.emplace_back(setting);
  }
  for (const auto& [name, value] : changes) {
    if (value) settings.push_back(name + "=" + *value);
  }
  return settings;
}

// Gives 0 or an errno value.
int start(const std::string& command, const EnvironmentChanges& changes, const Descriptor& output,
          pid_t& child) {
  std::vector<std::string> settings = changed_environment(changes);
  std::vector<char*> environment(settings.size() + 1);
  for (std::size_t i = 0; i < settings.size(); ++i) environment[i] = settings[i].data();
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error != 0) return error;
  if (output) error = posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
  const char* const words[] = {"sh", "-c", command.c_str(), nullptr};
  if (error == 0) {
    error = posix_spawn(&child, "/bin/sh", &actions, nullptr, const_cast<char**>(words),
                        environment.data());
  }
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

int wait_for(pid_t child, int& error) {
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno == EINTR) continue;
    error = errno;
    return kCannotRun;
  }
  return WIFSIGNALED(status) ? WTERMSIG(status) * 256 : WEXITSTATUS(status);
}

void copy(Descriptor pipe, Sink& output) {
  FdReader reader(std::move(pipe), "the output of a command");
  std::array<char, 16384> buffer;
  while (const std::size_t count = reader.read(buffer.data(), buffer.size())) {
    output.write({buffer.data(), count});
  }
}

}  // namespace

int run_shell(const std::string& command, const EnvironmentChanges& changes, Sink* output,
              int& error) {
  int ends[2] = {-1, -1};
  if (output != nullptr && ::pipe2(ends, O_CLOEXEC) != 0) {
    error = errno;
    return kCannotRun;
  }
  Descriptor read_end(ends[0]);
  pid_t child = 0;
  if (const int failure = start(command, changes, Descriptor(ends[1]), child); failure != 0) {
    error = failure;
    return kCannotRun;
  }
  try {
    if (output != nullptr) copy(std::move(read_end), *output);
  } catch (...) {
    ::kill(child, SIGKILL);
    wait_for(child, error);
    throw;
  }
  return wait_for(child, error);
}

}  // namespace acm4
