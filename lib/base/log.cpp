#include "base/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <chrono>
#include <string>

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

}  // namespace

void Log::start(std::string_view program) {
  logger_ = std::make_shared<spdlog::logger>(std::string(program),
                                             std::make_shared<spdlog::sinks::stderr_sink_mt>());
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
