#include "autotools/autoreconf/child.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <system_error>

#include "autotools/autoreconf/interrupts.hpp"

namespace acm4::autotools {
namespace {

constexpr std::chrono::seconds kTimeToFinish(3);

bool streams_lead_to_one_place() {
  struct stat output {};
  struct stat errors {};
  return ::fstat(STDOUT_FILENO, &output) == 0 && ::fstat(STDERR_FILENO, &errors) == 0 &&
         output.st_dev == errors.st_dev && output.st_ino == errors.st_ino;
}

}  // namespace

Descriptor memory_file() {
  Descriptor file(::memfd_create("acm4", MFD_CLOEXEC));
  if (!file)
    throw std::system_error(errno, std::generic_category(), "cannot make a file in memory");
  return file;
}

HeldOutput::HeldOutput() {
  streams_.push_back({memory_file(), STDERR_FILENO});
  if (!streams_lead_to_one_place()) streams_.push_back({memory_file(), STDOUT_FILENO});
  for (const HeldStream& stream : streams_) ::fcntl(stream.file.get(), F_SETFL, O_APPEND);
}

void HeldOutput::pass_on(StatusLine& status_line) {
  std::array<char, 16384> buffer;
  for (HeldStream& stream : streams_) {
    // A script that writes to /dev/stderr by that name empties the file first.
    struct stat status {};
    if (::fstat(stream.file.get(), &status) == 0 && status.st_size < stream.passed)
      stream.passed = 0;
    ssize_t count = 0;
    while ((count = ::pread(stream.file.get(), buffer.data(), buffer.size(), stream.passed)) > 0) {
      status_line.write(stream.destination, {buffer.data(), static_cast<std::size_t>(count)});
      stream.passed += count;
    }
  }
}

std::optional<Ending> poll_process(pid_t process) {
  constexpr int kStatusOfSignalZero = 128;
  int status = 0;
  const pid_t ended = ::waitpid(process, &status, WNOHANG);
  if (ended < 0) throw std::system_error(errno, std::generic_category(), "cannot wait for a tool");
  if (ended == 0) return std::nullopt;
  if (WIFSIGNALED(status)) return Ending{kStatusOfSignalZero + WTERMSIG(status), WTERMSIG(status)};
  return Ending{WEXITSTATUS(status)};
}

// A signal has to reach the tool, and not only its shell. So the shell either becomes the tool, or
// is given a process group.
ToolProcess::ToolProcess(const Tool& tool, const Words& arguments, const Manner& manner,
                         StatusLine& status_line)
    : status_line_(status_line),
      may_finish_(manner.may_finish),
      has_own_group_(manner.may_finish || !tool.program()) {
  ShellSetup setup{.changes = manner.changes, .has_own_group = has_own_group_};
  if (manner.holds_output || status_line.may_show()) {
    held_.emplace();
    setup.output = held_->output();
    setup.errors = held_->errors();
  }
  if (manner.output >= 0) setup.output = manner.output;
  process_ = start_shell((has_own_group_ ? "" : "exec ") + tool.with(arguments), setup);
}

ToolProcess::~ToolProcess() {
  if (process_ == 0) return;
  send(SIGKILL);
  ::waitpid(process_, nullptr, 0);
}

void ToolProcess::send(int signal) const { ::kill(has_own_group_ ? -process_ : process_, signal); }

Ending ToolProcess::wait() {
  using std::chrono::steady_clock;
  SignalWaiter waiter;
  int interrupt = 0;
  steady_clock::time_point deadline = steady_clock::time_point::max();
  std::optional<Ending> ending;
  while (!(ending = poll_process(process_))) {
    if (held_) held_->pass_on(status_line_);
    const int signal = waiter.next();
    if (signal != 0 && interrupt == 0) {
      interrupt = signal;
      deadline = steady_clock::now() + kTimeToFinish;
      if (!may_finish_) send(signal);
    } else if (steady_clock::now() > deadline) {
      send(SIGKILL);
    }
  }
  process_ = 0;
  if (held_) held_->pass_on(status_line_);
  if (interrupt == 0) interrupt = waiter.pending();
  if (interrupt != 0) throw Interrupted{interrupt};
  return *ending;
}

}  // namespace acm4::autotools
