// The log of --verbose, on standard error. It costs nothing until it is started.
#pragma once

#include <memory>
#include <string_view>

namespace spdlog {
class logger;
}

namespace acm4 {

class Log {
 public:
  // From now on, each entry is written as "PROGRAM: [SECONDS] TEXT".
  void start(std::string_view program);
  bool started() const { return logger_ != nullptr; }

  // Does nothing before start().
  void info(std::string_view text) const;

 private:
  std::shared_ptr<spdlog::logger> logger_;
  double start_seconds_ = 0;
};

}  // namespace acm4
