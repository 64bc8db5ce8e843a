// The command lines of the programs that stand in for Autoconf's drivers.
#include "autotools/autoheader/autoheader.hpp"
#include "autotools/autom4te/autom4te_rows.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/library.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "cli/advised_run.hpp"
#include "cli/linter_for_errors.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "cli/wrapper_words.hpp"
#include "inspect/inspect.hpp"

namespace acm4::cli {
namespace {

using autotools::JobSettings;

constexpr std::string_view kAutoconfUsage = R"([OPTION]... [FILE]
Turn configure.ac, or else configure.in, into the script configure. Given a FILE
(- for standard input), write its script to standard output.
)";

constexpr std::string_view kAutoconfEpilogue = R"(
WARNINGS is read before -W, and AC_MACRODIR in the absence of --macro-dir.
'acm4-autom4te --help' describes FORMAT. The status is 1 after an error, or what
the input gave to m4_exit. A run that fails replaces no file.
)";

constexpr std::string_view kAutoheaderUsage = R"([OPTION]... [FILE]
Write the template of the first header that AC_CONFIG_HEADERS names, usually
config.h.in, from FILE, or configure.ac, or else configure.in.
)";

constexpr std::string_view kAutoheaderEpilogue = R"(
WARNINGS is read before -W, and AC_MACRODIR in the absence of --macro-dir.
)";

constexpr std::string_view kAutom4teUsage = R"([OPTION]... [FILE]...
Expand the files with m4, then drop trailing blanks, replace __oline__ and
quadrigraphs, and look for forbidden words. NAME? is skipped if it is missing,
NAME.m4f is frozen state that stands for all files before it, and - is standard
input.
)";

constexpr std::string_view kAutom4teEpilogue = R"(
FORMAT is '$f:$l:$n:$%' unless you give one. In it:
  $f $l       the file and line of the call
  $n $d       the macro's name, and how deep in other calls it stands
  $1 $2       an argument
  $* $@       all arguments, with commas; $@ puts each in brackets
  $%          all arguments, with colons, on one line
  $;* ${; }*  the same with another separator; likewise for @ and %
  $$          a dollar sign

WARNINGS is read before -W, and AC_MACRODIR in the absence of --macro-dir.
AUTOM4TE_CFG names a file to use in place of the library's autom4te.cfg.
)";

struct DriverDescription {
  std::string_view tool;  // GNU's name for it.
  std::string_view usage;
  std::string_view epilogue;
  OptionTable own_rows;
  bool takes_many_files = false;
};

void check_files(const DriverDescription& driver, const JobSettings& settings) {
  if (!driver.takes_many_files && settings.files.size() > 1) {
    throw UsageError("invalid number of arguments");
  }
  if (driver.takes_many_files && settings.files.empty() && settings.languages.empty()) {
    throw UsageError("too few arguments");
  }
}

// GNU's programs call us by GNU's names, through the links of acm4-with.
AddedWords words_for_library(std::string_view tool, const CommandLine& words, bool may_hand_over) {
  if (!words.empty() && base_name(words.front()) == tool && environment("AC_MACRODIR").empty()) {
    if (const std::optional<std::string> folder = autotools::library_of_caller(words)) {
      return {.before = {"--macro-dir=" + *folder}};
    }
  }
  return words_of_wrapper(std::string(tool), words, may_hand_over);
}

int run_driver(const DriverDescription& driver, inspect::Task& task, const CommandLine& words) {
  os::prepare_heap();
  JobSettings& settings = task.settings;
  task.program = "acm4-" + std::string(driver.tool);
  advice::TypedCommand command{words};
  const auto version = [&] {
    return autotools::version_text(driver.tool, autotools::look_for_library(settings.macro_dir));
  };
  const auto run = [&] {
    check_files(driver, settings);
    task.linter = linter_for_errors(settings.macro_dir);
    // Traces and answers are read by other programs, and autom4te's input is no package.
    const bool is_advised =
        driver.tool != "autom4te" && settings.traces.empty() && !task.inspection.blame;
    if (!is_advised) return inspect::run(task);
    Reporter reporter(task.program);
    return run_advised(occasion_of(driver.tool, command, task.inspection.forms, settings), settings,
                       reporter, [&task] { return inspect::run(task); });
  };
  return run_main(
      {.name = task.program,
       .options = join({driver_rows(settings), driver.own_rows, job_rows(settings)}),
       .usage = "Usage: " + task.program + " " + std::string(driver.usage) + "\n",
       .epilogue = driver.epilogue,
       .version = version,
       .applies_options_after_version = true,
       .added_words =
           [&](bool may_hand_over) { return words_for_library(driver.tool, words, may_hand_over); },
       .preview = keep_options_in(command),
       .run = run,
       .error_label = "error: "},
      words);
}

}  // namespace

int autoconf_main(const CommandLine& words) {
  inspect::Task task{.job = autotools::run_autoconf, .default_output = "configure"};
  JobSettings& settings = task.settings;
  const OptionTable own = {
      {"output", 'o', "FILE", "write to FILE; - is standard output", store(settings.output)},
      {"trace", 't', "MACRO[:FORMAT]", "list the calls of MACRO, and write no script",
       append_to(settings.traces)},
      {"initialization", 'i', "", "also list the calls that set up the macro library",
       switch_on(settings.melt)},
  };
  return run_driver({"autoconf", kAutoconfUsage, kAutoconfEpilogue,
                     join({own, inspection_rows(task.inspection), {advice_row()}})},
                    task, words);
}

int autoheader_main(const CommandLine& words) {
  inspect::Task task{.job = autotools::run_autoheader, .silent_job = autotools::run_autoconf};
  const OptionTable own = {
      {"replace-handwritten", 'R', "",
       "also replace a template that autoheader did not write (Autoconf 2.73)",
       switch_on(task.settings.replace_handwritten)},
  };
  return run_driver({"autoheader", kAutoheaderUsage, kAutoheaderEpilogue,
                     join({own, error_rows(task.inspection.forms), {advice_row()}})},
                    task, words);
}

int autom4te_main(const CommandLine& words) {
  inspect::Task task;
  const OptionTable own = join({autom4te_rows(task.settings), error_rows(task.inspection.forms)});
  return run_driver({"autom4te", kAutom4teUsage, kAutom4teEpilogue, own, true}, task, words);
}

}  // namespace acm4::cli
