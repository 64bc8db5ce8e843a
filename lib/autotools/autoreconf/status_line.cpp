#include "autotools/autoreconf/status_line.hpp"

#include <unistd.h>

#include <chrono>
#include <system_error>
#include <utility>

#include "base/environment.hpp"
#include "base/system/system.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kEraseLine = "\r\033[K";

}  // namespace

StatusLine::Entry::Entry(StatusLine& line) : line_(line) {
  const std::lock_guard lock(line.mutex_);
  step_ = line.steps_.emplace(line.steps_.end());
}

StatusLine::Entry::~Entry() {
  const std::lock_guard lock(line_.mutex_);
  line_.steps_.erase(step_);
}

void StatusLine::Entry::set_step(std::string_view text) {
  const std::lock_guard lock(line_.mutex_);
  *step_ = printable(text);
}

StatusLine::StatusLine(const std::string& program, Console& below, bool may_show)
    : prefix_(program + ": "),
      below_(below),
      may_show_(may_show && below.is_direct() && ::isatty(STDERR_FILENO) != 0 &&
                environment("TERM") != "dumb") {
  try {
    if (may_show_) drawer_.emplace([this] { keep_drawing(); });
  } catch (const std::system_error&) {
    may_show_ = false;
  }
}

void StatusLine::write(StandardStream stream, std::string_view text) {
  if (text.empty()) return;
  const std::lock_guard lock(mutex_);
  erase();
  put(stream, text);
  is_within_line_ = !text.ends_with('\n');
}

bool StatusLine::is_direct() const {
  const std::lock_guard lock(mutex_);
  return !may_show_ && below_.is_direct();
}

bool StatusLine::take_over() {
  stop();
  return below_.take_over();
}

void StatusLine::stop() {
  const std::lock_guard lock(mutex_);
  may_show_ = false;
  erase();
  stopped_.notify_all();
}

void StatusLine::keep_drawing() {
  constexpr std::chrono::milliseconds kTimeBetweenDrawings(250);
  std::unique_lock lock(mutex_);
  while (!stopped_.wait_for(lock, kTimeBetweenDrawings, [this] { return !may_show_; })) draw();
}

void StatusLine::draw() {
  // A run in the background leaves the terminal to the shell.
  const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
  if (is_within_line_ || (foreground > 0 && foreground != ::getpgrp())) return;
  std::string line;
  for (const std::string& step : steps_) {
    if (!step.empty()) line.append(line.empty() ? prefix_ : ", ").append(step);
  }
  // A line that wrapped could not be erased.
  put(StandardStream::kErrors,
      std::string(kEraseLine).append(line, 0, os::terminal_columns(STDERR_FILENO) - 1));
  is_shown_ = true;
}

void StatusLine::erase() {
  if (std::exchange(is_shown_, false)) put(StandardStream::kErrors, kEraseLine);
}

void StatusLine::put(StandardStream stream, std::string_view text) {
  try {
    below_.write(stream, text);
  } catch (const std::system_error&) {
    return;
  }
}

}  // namespace acm4::autotools
