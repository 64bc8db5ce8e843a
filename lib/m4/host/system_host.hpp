// The host of a real run: the files, the shell and the standard error of a Workplace.
#pragma once

#include <string>
#include <utility>

#include "base/interrupts.hpp"
#include "base/log.hpp"
#include "base/workplace.hpp"
#include "m4/core/host.hpp"

namespace acm4 {

// Derive from it to change one thing, such as the form of messages.
class SystemHost : public Host {
 public:
  // `program` starts each message. What `syscmd` prints goes to `command_output`, which must
  // outlive the host; if that is null, commands inherit standard output.
  explicit SystemHost(std::string program, Sink* command_output = nullptr, Workplace here = {})
      : program_(std::move(program)), command_output_(command_output), here_(std::move(here)) {}

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
  int run(const std::string& command, Sink* captured, int& error) override;
  void make_temporary(std::string& name, int& error) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void check_in() override { check_for_interrupt(); }
  // A failure has nowhere to be reported; see lost_errors().
  void write_error(std::string_view text) override;
  // Passes GNU's form of it to write_error().
  void report(const Diagnostic& message) override;

  // From now on, each file that is opened and each command that is run goes into `log`.
  void set_log(Log log) { log_ = std::move(log); }
  void set_command_environment(EnvironmentChanges changes) { environment_ = std::move(changes); }

  // Whether some text could not be written to standard error.
  bool lost_errors() const { return lost_errors_; }

 private:
  std::string program_;
  Sink* command_output_;
  Workplace here_;
  EnvironmentChanges environment_;
  Log log_;
  bool lost_errors_ = false;
};

}  // namespace acm4
