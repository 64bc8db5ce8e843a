#include "m4/core/regex_meter.hpp"

#include <ctime>

namespace acm4 {

void RegexMeter::check_time() {
  // To read the clock is a system call, which most searches are too short ever to make.
  constexpr unsigned kChecksBetweenReadings = 32;
  if (++checks_ % kChecksBetweenReadings != 0) return;
  host_.check_in();
  timespec time{};
  if (seconds_ == 0 || ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time) != 0) return;
  const auto now = std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
  if (!start_) start_ = now;
  const auto spent = std::chrono::floor<std::chrono::seconds>(now - *start_).count();
  if (static_cast<std::uint64_t>(spent) >= seconds_) throw LimitReached{LimitReached::kRegexTime};
}

}  // namespace acm4
