// The log of --verbose, on standard error. It costs nothing until it is started.
#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

#include "base/console.hpp"

namespace spdlog {
class logger;
}

namespace acm4 {

class Log {
 public:
  // From now on, each entry is written as "PROGRAM: [SECONDS] TEXT". The seconds count from the
  // first start of any log in this process.
  void start(std::string_view program, Console& console = own_console());

  void info(std::string_view text) const;

 private:
  std::shared_ptr<spdlog::logger> logger_;
};

// Logs "NAME took SECONDS s" when it goes out of scope.
class TimedStep {
 public:
  // `log` must outlive it.
  TimedStep(const Log& log, std::string name) : log_(log), name_(std::move(name)) {}
  TimedStep(const TimedStep&) = delete;
  TimedStep& operator=(const TimedStep&) = delete;
  ~TimedStep();

 private:
  const Log& log_;
  std::string name_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace acm4
