#include "base/subprocess.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <vector>

#include "base/files.hpp"
#include "base/text.hpp"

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

// The list of pointers that exec takes. It is valid as long as `words` are.
std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

// Gives 0 or an errno value.
int start(const std::string& command, const ShellSetup& setup, pid_t& child) {
  std::vector<std::string> settings = changed_environment(setup.changes);
  // Without the `--`, the shell would take a command that starts with `-` or `+` for its options.
  std::vector<std::string> words = {"sh", "-c", "--", command};
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error != 0) return error;
  for (const auto& [from, to] :
       {std::pair{setup.output, STDOUT_FILENO}, {setup.errors, STDERR_FILENO}}) {
    if (from >= 0 && error == 0) error = posix_spawn_file_actions_adddup2(&actions, from, to);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (setup.has_own_group) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  if (error == 0) {
    error = posix_spawn(&child, "/bin/sh", &actions, &attributes, pointers_to(words).data(),
                        pointers_to(settings).data());
  }
  posix_spawnattr_destroy(&attributes);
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
  const int failure = start(command, {changes, Descriptor(ends[1]).get()}, child);
  if (failure != 0) {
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

pid_t start_shell(const std::string& command, const ShellSetup& setup) {
  pid_t child = 0;
  if (const int error = start(command, setup, child)) {
    throw std::system_error(error, std::generic_category(), "cannot run " + shell_quoted(command));
  }
  return child;
}

int become(std::vector<std::string> words) {
  ::execvp(words.front().c_str(), pointers_to(words).data());
  return errno;
}

bool needs_shell(std::string_view text) {
  return text.find_first_of("$&*(){}[]'\";\\|?<>~`\n") != kNowhere;
}

std::optional<std::vector<std::string>> words_from_shell(const std::string& text) {
  std::vector<std::string> words;
  if (!needs_shell(text)) {
    for (const std::string_view word : split(text)) words.emplace_back(word);
    return words;
  }
  // The first word keeps printf from giving an empty one when `text` has none.
  StringSink printed;
  int error = 0;
  if (run_shell("printf '%s\\0' - " + text, {}, &printed, error) != 0) return std::nullopt;
  std::size_t end = printed.text.find('\0');
  while (end != kNowhere && end + 1 < printed.text.size()) {
    words.emplace_back(printed.text.c_str() + end + 1);
    end = printed.text.find('\0', end + 1);
  }
  return words;
}

}  // namespace acm4
