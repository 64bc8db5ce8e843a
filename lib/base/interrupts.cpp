#include "base/interrupts.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace acm4 {
namespace {

std::atomic<bool> is_catching = false;
std::atomic<int> caught_signal = 0;

void set_handler(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  ::sigaction(signal, &action, nullptr);
}

void note_interrupt(int signal) {
  constexpr unsigned kSecondsToTidyUp = 10;
  int none = 0;
  if (!caught_signal.compare_exchange_strong(none, signal)) return;
  set_handler(SIGALRM, [](int /*alarm*/) { end_by_signal(caught_signal); });
  ::alarm(kSecondsToTidyUp);
}

}  // namespace

void catch_interrupts() {
  is_catching = true;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction before {};
    ::sigaction(signal, nullptr, &before);
    if (before.sa_handler != SIG_IGN) set_handler(signal, note_interrupt);
  }
  // If it were ignored, the statuses of children would be lost.
  set_handler(SIGCHLD, SIG_DFL);
}

bool are_interrupts_caught() { return is_catching; }

int pending_interrupt() { return caught_signal; }

void check_for_interrupt() {
  if (const int signal = caught_signal) throw Interrupted{signal};
}

void end_by_signal(int signal) {
  set_handler(signal, SIG_DFL);
  ::raise(signal);
  ::_exit(status_for_signal(signal));
}

}  // namespace acm4
