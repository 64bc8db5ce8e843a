// Lets the advice follow the job of one of the programs that work on a package.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "autotools/advice/adviser.hpp"
#include "cli/programs.hpp"
#include "inspect/inspection.hpp"

namespace acm4::cli {

// `tool` is GNU's name for the program. The result is nothing if the user wants no advice.
std::optional<advice::Occasion> occasion_of(std::string_view tool, const CommandLine& words,
                                            inspect::Forms forms,
                                            const autotools::JobSettings& job);

// Gives the status of `work`, which runs with `job`, and reports what it throws.
int run_advised(const std::optional<advice::Occasion>& occasion, autotools::JobSettings& job,
                Reporter& reporter, const std::function<int()>& work);

}  // namespace acm4::cli
