// SIGINT, SIGTERM and SIGHUP, for a program that has to tidy up before it ends.
//
// The handler only notes the signal. Each thread comes upon the note when it waits for a command,
// or between two pieces of its work, and then unwinds.
#pragma once

namespace acm4 {

// It is no std::exception, so that nothing takes it for an error to report.
struct Interrupted {
  int signal;
};

// A signal that the process was started to ignore stays ignored. If the process has not ended ten
// seconds after a signal, because a read or a write blocks, it ends then.
void catch_interrupts();
bool are_interrupts_caught();

// The signal that has come, or 0.
int pending_interrupt();
// Throws Interrupted if one has.
void check_for_interrupt();

// The status that a shell gives for a process that `signal` has ended.
constexpr int status_for_signal(int signal) { return 128 + signal; }

[[noreturn]] void end_by_signal(int signal);

}  // namespace acm4
