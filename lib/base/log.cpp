#include "base/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <chrono>
#include <mutex>
#include <string>
#include <system_error>

namespace acm4 {
namespace {

using std::chrono::steady_clock;

double seconds_since(steady_clock::time_point start) {
  return std::chrono::duration<double>(steady_clock::now() - start).count();
}

double seconds_logged() {
  static const steady_clock::time_point start = steady_clock::now();
  return seconds_since(start);
}

class ConsoleLogSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit ConsoleLogSink(Console& console) : console_(console) {}

 private:
  void sink_it_(const spdlog::details::log_msg& entry) override try {
    spdlog::memory_buf_t line;
    formatter_->format(entry, line);
    console_.write(StandardStream::kErrors, {line.data(), line.size()});
  } catch (const std::system_error&) {
    return;  // The failure has nowhere to be reported.
  }
  void flush_() override {}

  Console& console_;
};

}  // namespace

void Log::start(std::string_view program, Console& console) {
  logger_ = std::make_shared<spdlog::logger>(std::string(program),
                                             std::make_shared<ConsoleLogSink>(console));
  logger_->set_pattern("%n: %v");
  seconds_logged();
}

void Log::info(std::string_view text) const {
  if (logger_) logger_->info("[{:.3f}] {}", seconds_logged(), text);
}

TimedStep::~TimedStep() {
  log_.info(fmt::format("{} took {:.3f} s", name_, seconds_since(start_)));
}

}  // namespace acm4
