// What autoreconf does on SIGINT, SIGTERM and SIGHUP.
//
// A step in this process replaces each file in one move, so the process can name the step and end
// at once. While it waits for other processes, it takes the signal as an event instead, so that it
// can stop them and tidy up after them.
#pragma once

#include <sys/types.h>

#include <csignal>

#include "autotools/autoreconf/status_line.hpp"

namespace acm4::autotools {

// It is no std::exception, so that nothing takes it for an error to report.
struct Interrupted {
  int signal;
};

// A signal that the process was started to ignore stays ignored.
void handle_interrupts(StatusLine& status_line);
// Names a process that has nothing to tidy up, and that is to be stopped if this one ends at once.
// 0 is none.
void set_idle_child(pid_t child);
// Names the step, and ends this process by `signal`.
[[noreturn]] void end_by_signal(int signal);

// While one exists, the signals are only noticed by next().
class SignalWaiter {
 public:
  SignalWaiter();
  SignalWaiter(const SignalWaiter&) = delete;
  SignalWaiter& operator=(const SignalWaiter&) = delete;
  ~SignalWaiter() { release(); }

  // Waits until a child process ends, an interrupt comes, or a moment has passed. It gives the
  // interrupt's signal, or 0. The moment is very short if a child may be waiting for us to read.
  int next(bool is_child_printing);
  // The signal of an interrupt that has already come, or 0. The terminal sends one to a child too,
  // which may have ended before next() was called.
  int pending();
  // Lets the signals through again, as a forked process must.
  void release();

 private:
  sigset_t awaited_{};
  sigset_t before_{};
};

}  // namespace acm4::autotools
