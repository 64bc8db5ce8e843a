#include "autotools/autoreconf/interrupts.hpp"

#include <unistd.h>

#include <algorithm>
#include <ctime>

namespace acm4::autotools {
namespace {

StatusLine* line_to_report_on = nullptr;
volatile std::sig_atomic_t idle_child = 0;
sigset_t interrupts;

}  // namespace

void handle_interrupts(StatusLine& status_line) {
  line_to_report_on = &status_line;
  ::sigemptyset(&interrupts);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    ::sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;
    action = {};
    action.sa_handler = end_by_signal;
    ::sigaction(signal, &action, nullptr);
    ::sigaddset(&interrupts, signal);
  }
  // If it were ignored, the statuses of children would be lost.
  std::signal(SIGCHLD, SIG_DFL);
}

void set_idle_child(pid_t child) { idle_child = child; }

void end_by_signal(int signal) {
  if (idle_child != 0) ::kill(idle_child, SIGKILL);
  line_to_report_on->report_interruption();
  std::signal(signal, SIG_DFL);
  ::raise(signal);
  ::sigprocmask(SIG_UNBLOCK, &interrupts, nullptr);
  constexpr int kStatusOfSignalZero = 128;
  ::_exit(kStatusOfSignalZero + signal);
}

SignalWaiter::SignalWaiter() : awaited_(interrupts) {
  ::sigaddset(&awaited_, SIGCHLD);
  ::sigprocmask(SIG_BLOCK, &awaited_, &before_);
}

int SignalWaiter::next(bool is_child_printing) {
  const timespec moment{0, is_child_printing ? 100'000 : 20'000'000};
  const int signal = ::sigtimedwait(&awaited_, nullptr, &moment);
  return signal > 0 && signal != SIGCHLD ? signal : 0;
}

int SignalWaiter::pending() {
  constexpr timespec kNoTime{};
  return std::max(::sigtimedwait(&interrupts, nullptr, &kNoTime), 0);
}

void SignalWaiter::release() { ::sigprocmask(SIG_SETMASK, &before_, nullptr); }

}  // namespace acm4::autotools
