#include "autotools/autoreconf/child.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <system_error>

#include "autotools/autoreconf/interrupts.hpp"

namespace acm4::autotools {
namespace {

constexpr std::chrono::seconds kTimeToFinish(3);

}  // namespace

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
  if (manner.holds_output || manner.output != nullptr || status_line.may_show()) {
    held_.emplace(manner.output);
    setup.output = held_->output();
    setup.errors = held_->errors();
  }
  process_ = start_shell((has_own_group_ ? "" : "exec ") + tool.with(arguments), setup);
  if (held_) held_->close_write_ends();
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
    const bool is_printing = held_ && held_->pass_on(status_line_);
    const int signal = waiter.next(is_printing);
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
