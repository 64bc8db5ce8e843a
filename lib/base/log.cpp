#include "base/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <chrono>
#include <string>

namespace acm4 {
namespace {

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

void Log::start(std::string_view program) {
  logger_ = std::make_shared<spdlog::logger>(std::string(program),
                                             std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger_->set_pattern("%n: %v");
  start_seconds_ = now();
}

void Log::info(std::string_view text) const {
  if (logger_) logger_->info("[{:.3f}] {}", now() - start_seconds_, text);
}

}  // namespace acm4
