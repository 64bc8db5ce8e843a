#include "autotools/autom4te/job_settings.hpp"

#include "base/environment.hpp"

namespace acm4::autotools {

EngineOptions autom4te_engine_options() {
  constexpr std::uint64_t kNestingLimit = 1024;
  EngineOptions options;
  options.fatal_warnings = is_in_environment("AUTOM4TE_NO_FATAL") ? 0 : 1;
  options.limits.nested_calls = kNestingLimit;
  return options;
}

}  // namespace acm4::autotools
