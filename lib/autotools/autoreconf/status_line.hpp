// Which step the run is on. At a terminal, a line shows that once the run has taken a while.
#pragma once

#include <array>
#include <csignal>
#include <string>
#include <string_view>

#include "base/stream.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

// There is one in a process. It is drawn from a timer's signal, so that it also appears during a
// step that runs in this process. All output has to go through write(), which takes it away first.
class StatusLine {
 public:
  StatusLine(const std::string& program, bool may_show);
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  // `text` is such as "automake in 'sub'". An empty one says that this process has no step.
  void set_step(std::string_view text);
  bool may_show() const { return may_show_ != 0; }
  // Takes the line away for good.
  void stop();
  // For a forked process: it draws nothing, and the first process shows its steps too.
  void become_child();

  void write(int fd, std::string_view text);
  // Says that the run was interrupted, and at which step. It may be called in a signal handler.
  void report_interruption();

 private:
  static constexpr std::size_t kLongestStep = 200;
  using StepText = std::array<char, kLongestStep>;
  struct SharedSteps;

  static void on_timer(int signal);
  void draw();
  void erase();

  std::string prefix_;
  SharedSteps* steps_;  // The memory is shared with forked processes.
  StepText* own_step_;
  volatile std::sig_atomic_t may_show_;
  volatile std::sig_atomic_t is_shown_ = 0;
  // It is set while something is being written, and while the last line has no end.
  volatile std::sig_atomic_t is_line_taken_ = 0;
};

// The reporter and the standard output of a step that runs in this process.
class StepReporter final : public Reporter {
 public:
  StepReporter(std::string program, StatusLine& line) : Reporter(std::move(program)), line_(line) {}

 private:
  void write(std::string_view text) override;

  StatusLine& line_;
};

class StepOutput final : public Sink {
 public:
  explicit StepOutput(StatusLine& line) : line_(line) {}
  void write(std::string_view bytes) override;

 private:
  StatusLine& line_;
};

}  // namespace acm4::autotools
