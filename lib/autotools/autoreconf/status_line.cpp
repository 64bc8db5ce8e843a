#include "autotools/autoreconf/status_line.hpp"

#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <new>

#include "base/environment.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kEraseLine = "\r\033[K";
constexpr suseconds_t kMicrosecondsBetweenDrawings = 250'000;

StatusLine* the_line = nullptr;

// These two are fit for a signal handler: they allocate nothing and throw nothing.
void write_all(int fd, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(fd, text.data(), text.size());
    if (count < 0 && errno != EINTR) return;
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

class FixedText {
 public:
  FixedText& add(std::string_view text) {
    size_ += text.copy(bytes_.data() + size_, bytes_.size() - size_);
    return *this;
  }
  std::string_view text() const { return {bytes_.data(), size_}; }

 private:
  std::array<char, 512> bytes_{};
  std::size_t size_ = 0;
};

void set_timer(suseconds_t microseconds) {
  const itimerval timer{{0, microseconds}, {0, microseconds}};
  ::setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

// Each process takes the next place, in a ring. The last byte of a text is always a NUL.
struct StatusLine::SharedSteps {
  std::atomic<std::size_t> taken = 1;
  std::array<StepText, 256> texts{};
};

StatusLine::StatusLine(const std::string& program, bool may_show)
    : prefix_(program + ": "),
      may_show_(may_show && ::isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb" ? 1 : 0) {
  void* const memory = ::mmap(nullptr, sizeof(SharedSteps), PROT_READ | PROT_WRITE,
                              MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  steps_ = new (memory) SharedSteps;
  own_step_ = steps_->texts.data();
  if (may_show_ == 0) return;
  the_line = this;
  struct sigaction action {};
  action.sa_handler = on_timer;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGALRM, &action, nullptr);
  set_timer(kMicrosecondsBetweenDrawings);
}

StatusLine::~StatusLine() {
  stop();
  the_line = nullptr;
}

void StatusLine::set_step(std::string_view text) {
  const std::string shown = printable(text);
  own_step_->at(shown.copy(own_step_->data(), kLongestStep - 1)) = '\0';
}

void StatusLine::stop() {
  if (may_show_ == 0) return;
  may_show_ = 0;
  set_timer(0);
  erase();
}

void StatusLine::become_child() {
  may_show_ = 0;
  is_shown_ = 0;
  own_step_ = &steps_->texts.at(1 + steps_->taken++ % (steps_->texts.size() - 1));
}

void StatusLine::write(int fd, std::string_view text) {
  if (text.empty()) return;
  is_line_taken_ = 1;
  erase();
  write_all(fd, text);
  is_line_taken_ = text.ends_with('\n') ? 0 : 1;
}

void StatusLine::report_interruption() {
  may_show_ = 0;
  erase();
  if (own_step_->front() == '\0') return;
  write_all(
      STDERR_FILENO,
      FixedText().add(prefix_).add("interrupted during ").add(own_step_->data()).add("\n").text());
}

void StatusLine::on_timer(int /*signal*/) {
  const int saved_errno = errno;
  if (the_line != nullptr) the_line->draw();
  errno = saved_errno;
}

void StatusLine::draw() {
  // A run in the background leaves the terminal to the shell.
  const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
  if (may_show_ == 0 || is_line_taken_ != 0 || (foreground > 0 && foreground != ::getpgrp()))
    return;
  FixedText line;
  for (const StepText& step : steps_->texts) {
    if (step.front() != '\0')
      line.add(line.text().empty() ? prefix_.c_str() : ", ").add(step.data());
  }
  // A line that wrapped could not be erased.
  constexpr std::size_t kUsualColumns = 80;
  winsize window{};
  ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
  const std::size_t columns = window.ws_col != 0 ? window.ws_col : kUsualColumns;
  write_all(STDERR_FILENO,
            FixedText().add(kEraseLine).add(line.text().substr(0, columns - 1)).text());
  is_shown_ = 1;
}

void StatusLine::erase() {
  if (is_shown_ != 0) write_all(STDERR_FILENO, kEraseLine);
  is_shown_ = 0;
}

void StepReporter::write(std::string_view text) { line_.write(STDERR_FILENO, text); }

void StepOutput::write(std::string_view bytes) { line_.write(STDOUT_FILENO, bytes); }

}  // namespace acm4::autotools
