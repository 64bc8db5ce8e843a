// The command line of a program that stands in for one of Autoconf's.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "autotools/autom4te/job_settings.hpp"

namespace acm4::autotools {

struct Program {
  std::string_view tool;               // GNU's name for it.
  std::string_view usage;              // What --help says between "Usage: NAME " and the options.
  std::vector<cli::Option> options{};  // Those besides basic_options() and shared_options().
  std::string_view epilogue{};         // What --help says after the options.
  bool takes_many_files = false;
  // Sees each item first, and says whether it took it. It may throw cli::UsageError.
  std::function<bool(const cli::Item&, JobSettings&)> apply{};

  std::string name() const { return "acm4-" + std::string(tool); }
};

// Fills `settings`. After --help, --version or a mistake, it gives the status to exit with.
std::optional<int> read_command_line(const Program& program, int argc, const char* const* argv,
                                     JobSettings& settings);

}  // namespace acm4::autotools
