#include "base/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/interrupts.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"

namespace acm4 {
namespace {

using std::chrono::steady_clock;

std::string identity_of(int fd) {
  struct stat status {};
  if (::fstat(fd, &status) != 0) return "none";
  return std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino);
}

// The list of pointers that exec takes. It is valid as long as `words` are.
std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

struct Pipe {
  Descriptor read_end;
  Descriptor write_end;
};

// Both ends are closed on exec, and lie above the descriptors that a child is given.
Pipe make_pipe() {
  int ends[2] = {-1, -1};
  const bool is_made = ::pipe(ends) == 0;
  const Pipe low{Descriptor(ends[0]), Descriptor(ends[1])};
  const auto moved = [](int end) { return ::fcntl(end, F_DUPFD_CLOEXEC, STDERR_FILENO + 1); };
  Pipe pipe = is_made ? Pipe{Descriptor(moved(ends[0])), Descriptor(moved(ends[1]))} : Pipe();
  if (pipe.read_end && pipe.write_end) return pipe;
  throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
}

// Each pair in `streams` is a descriptor of ours, and the one that it becomes in the child.
pid_t spawn_shell(const std::string& text, const EnvironmentChanges& changes, bool has_own_group,
                  const std::vector<std::pair<int, int>>& streams) {
  std::vector<std::string> settings = changed_environment(changes);
  // The shell would take a command that starts with `-` or `+` for its options. Not every one
  // accepts `--` here, so a space goes in front.
  std::vector<std::string> words = {"sh", "-c", is_one_of(at(text, 0), "-+") ? " " + text : text};
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  int error = posix_spawn_file_actions_init(&actions);
  posix_spawnattr_init(&attributes);
  for (const auto& [from, to] : streams) {
    if (error == 0) error = posix_spawn_file_actions_adddup2(&actions, from, to);
  }
  if (has_own_group) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  if (error == 0) {
    error = posix_spawn(&child, "/bin/sh", &actions, &attributes, pointers_to(words).data(),
                        pointers_to(settings).data());
  }
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return child;
  throw std::system_error(error, std::generic_category(), "cannot run " + shell_quoted(text));
}

class ShellProcess final : public Process {
 public:
  ShellProcess(Command command, const std::string& folder, Console& console);
  ShellProcess(const ShellProcess&) = delete;
  ShellProcess& operator=(const ShellProcess&) = delete;
  ~ShellProcess() override;

  Ending wait() override;

 private:
  void send(int signal) const { ::kill(command_.has_own_group ? -id_ : id_, signal); }
  void reap(bool may_block);
  void pass_on_interrupt();
  bool transfer(int milliseconds);

  Command command_;
  Console& console_;
  Pipe output_;
  Pipe errors_;
  pid_t id_ = 0;
  std::optional<Ending> ending_;
  std::optional<steady_clock::time_point> deadline_;  // An interrupt sets it.
};

ShellProcess::ShellProcess(Command command, const std::string& folder, Console& console)
    : command_(std::move(command)), console_(console) {
  // No other thread may start a process while a new pipe could still be inherited.
  static std::mutex starting;
  const std::lock_guard lock(starting);
  std::vector<std::pair<int, int>> streams;
  const bool is_held = command_.holds_output || !console.is_direct();
  if (is_held) {
    errors_ = make_pipe();
    streams.emplace_back(errors_.write_end.get(), STDERR_FILENO);
  }
  // Two streams that lead to one place share a pipe, and so keep their order.
  if (command_.output != nullptr ||
      (is_held && identity_of(STDOUT_FILENO) != identity_of(STDERR_FILENO))) {
    output_ = make_pipe();
  }
  const Descriptor& output = output_.write_end ? output_.write_end : errors_.write_end;
  if (output) streams.emplace_back(output.get(), STDOUT_FILENO);
  // With the `./`, CDPATH plays no part.
  const std::string way = folder.starts_with('/') ? folder : "./" + folder;
  const std::string entry = folder == "." ? "" : "cd -P " + shell_quoted(way) + " || exit; ";
  id_ = spawn_shell(entry + command_.text, command_.changes, command_.has_own_group, streams);
  output_.write_end = Descriptor();
  errors_.write_end = Descriptor();
}

ShellProcess::~ShellProcess() {
  if (ending_) return;
  send(SIGKILL);
  reap(true);
}

void ShellProcess::reap(bool may_block) {
  constexpr int kCannotRun = 127;
  int status = 0;
  pid_t ended = 0;
  while ((ended = ::waitpid(id_, &status, may_block ? 0 : WNOHANG)) < 0 && errno == EINTR) {
  }
  if (ended < 0) {
    ending_ = {.status = kCannotRun, .error = errno};
  } else if (ended != 0 && WIFSIGNALED(status)) {
    ending_ = {.status = status_for_signal(WTERMSIG(status)), .signal = WTERMSIG(status)};
  } else if (ended != 0) {
    ending_ = {.status = WEXITSTATUS(status)};
  }
}

void ShellProcess::pass_on_interrupt() {
  constexpr std::chrono::seconds kTimeToFinish(3);
  if (const int signal = pending_interrupt(); signal != 0 && !deadline_) {
    deadline_ = steady_clock::now() + kTimeToFinish;
    if (!command_.may_finish) send(signal);
  } else if (deadline_ && steady_clock::now() > *deadline_) {
    send(SIGKILL);
  }
}

// Waits at most so long for either pipe, and passes on what has come. It gives false if neither had
// bytes or has ended.
bool ShellProcess::transfer(int milliseconds) {
  std::array<pollfd, 2> wanted = {
      {{errors_.read_end.get(), POLLIN, 0}, {output_.read_end.get(), POLLIN, 0}}};
  if (::poll(wanted.data(), wanted.size(), milliseconds) <= 0) return false;
  std::array<char, 1 << 16> buffer;
  const auto take = [&buffer](Descriptor& pipe, Sink& sink) {
    const std::size_t count = FdReader(pipe.get(), "a pipe").read(buffer.data(), buffer.size());
    if (count != 0) return sink.write({buffer.data(), count});
    pipe = Descriptor();
  };
  ConsoleSink errors(console_, StandardStream::kErrors);
  ConsoleSink output(console_, StandardStream::kOutput);
  if (wanted[0].revents != 0) take(errors_.read_end, errors);
  if (wanted[1].revents != 0) take(output_.read_end, command_.output ? *command_.output : output);
  return true;
}

Ending ShellProcess::wait() {
  constexpr std::chrono::milliseconds kLongestPause(20);
  for (std::chrono::microseconds pause(10); !ending_;) {
    pass_on_interrupt();
    // The end of its pipes usually tells us at once that the process is ending.
    const bool has_pipes = output_.read_end || errors_.read_end;
    if (has_pipes) {
      transfer(kLongestPause.count());
    } else if (are_interrupts_caught()) {
      pause = std::min<std::chrono::microseconds>(pause * 5 / 4, kLongestPause);
      std::this_thread::sleep_for(pause);
    }
    reap(!has_pipes && !are_interrupts_caught());
  }
  // A process that it has left behind may still be printing.
  while (command_.output != nullptr && output_.read_end && pending_interrupt() == 0) {
    transfer(kLongestPause.count());
  }
  constexpr int kReadsThatEmptyAnyPipe = 32;
  for (int reads = 0; reads < kReadsThatEmptyAnyPipe && transfer(0); ++reads) {
  }
  // The terminal signals us together with the process, but our handler may not have run yet.
  if (ending_->signal != 0 && are_interrupts_caught()) std::this_thread::sleep_for(kLongestPause);
  check_for_interrupt();
  return *ending_;
}

class ShellRunner final : public ProcessRunner {
 public:
  std::unique_ptr<Process> start(const Command& command, const std::string& folder,
                                 Console& console) override {
    return std::make_unique<ShellProcess>(command, folder, console);
  }
};

}  // namespace

std::vector<std::string> changed_environment(const EnvironmentChanges& changes) {
  std::vector<std::string> settings;
  for (char** entry = os::environment_entries(); *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (!changes.contains(setting.substr(0, setting.find('=')))) settings.emplace_back(setting);
  }
  for (const auto& [name, value] : changes) {
    if (value) settings.push_back(name + "=" + *value);
  }
  return settings;
}

ProcessRunner& shell_runner() {
  static ShellRunner runner;
  return runner;
}

int become(std::vector<std::string> words) {
  ::execvp(words.front().c_str(), pointers_to(words).data());
  return errno;
}

bool needs_shell(std::string_view text) {
  return text.find_first_of("$&*(){}[]'\";\\|?<>~`\n") != kNowhere;
}

}  // namespace acm4
