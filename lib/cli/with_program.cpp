// The command line of acm4-with.
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/launcher/absent_automake.hpp"
#include "autotools/launcher/launch.hpp"
#include "base/paths.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"

namespace acm4::cli {
namespace {

constexpr const char* kWithName = "acm4-with";

constexpr std::string_view kWithUsage = R"(Usage: acm4-with [OPTION]... COMMAND [ARGUMENT]...
   or: acm4-with [OPTION]... --print-env
Run COMMAND with acm4 in the place of m4, autom4te, autoconf, autoheader,
aclocal, automake, libtoolize and autoreconf.
)";

constexpr std::string_view kWithEpilogue = R"(
The status is the command's. It is 125 if acm4-with itself fails, 126 if the
command cannot be run, and 127 if it is not found.
)";

// When a link with one of GNU's names leads here, all the arguments are for GNU's program.
int stand_in_main(const CommandLine& words) {
  const auto run = [&words] {
    return autotools::launch_gnu_program(std::string(base_name(words.front())),
                                         {words.begin() + 1, words.end()});
  };
  return run_main({.name = kWithName, .run = run, .failure_status = autotools::kLaunchFailed}, {});
}

}  // namespace

int with_main(const CommandLine& words) {
  if (!words.empty() && autotools::version_in_name(words.front())) return stand_in_main(words);
  if (const std::string name(words.empty() ? "" : base_name(words.front()));
      name.starts_with("aclocal-") || name.starts_with("automake-")) {
    return autotools::explain_absent_automake(name);
  }
  autotools::LaunchSettings settings;
  bool print_env = false;
  const OptionTable options = {
      operands(append_to(settings.command)),
      heading("Options:"),
      {"autotools", 0, "",
       "switch only the Autotools: leave m4 alone, and set no variable that configure could notice",
       assign(settings.scope, autotools::SwitchScope::kAutotools)},
      {"gnu-bootstrap", 0, "",
       "leave aclocal, automake, libtoolize and autoreconf to GNU's programs",
       assign(settings.switches_bootstrap, false)},
      macro_dir_row(settings.macro_dir),
      toolchain_row(),
      advice_row(),
      {"print-env", 0, "", "run nothing, and print the settings for a shell to eval",
       switch_on(print_env)},
      {"verbose", 0, "", "log the settings on standard error", switch_on(settings.verbose),
       Option::kExtension},
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the version"},
  };
  const auto run = [&] {
    if (print_env != settings.command.empty()) {
      throw UsageError(print_env ? "--print-env takes no command" : "no command given");
    }
    return autotools::launch(settings);
  };
  return run_main({.name = kWithName,
                   .options = options,
                   .operand_place = OperandPlace::kLast,
                   .usage = std::string(kWithUsage),
                   .epilogue = kWithEpilogue,
                   .run = run,
                   .failure_status = autotools::kLaunchFailed},
                  words);
}

}  // namespace acm4::cli
