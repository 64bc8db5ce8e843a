// Lets the advice follow the job of one of the programs that work on a package.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "autotools/advice/adviser.hpp"
#include "inspect/inspection.hpp"

namespace acm4::cli {

// The ProgramDescription::preview that adds its options to `command`.
inline auto keep_options_in(advice::TypedCommand& command) {
  return [&command](std::span<const GivenOption> given) {
    command.options.assign(given.begin(), given.end());
  };
}

// `tool` is GNU's name for the program. The result is nothing if the user wants no advice.
std::optional<advice::Occasion> occasion_of(std::string_view tool,
                                            const advice::TypedCommand& command,
                                            inspect::Forms forms,
                                            const autotools::JobSettings& job);

// Gives the status of `work`, which runs with `job`, and reports what it throws.
int run_advised(const std::optional<advice::Occasion>& occasion, autotools::JobSettings& job,
                Reporter& reporter, const std::function<int()>& work);

}  // namespace acm4::cli
