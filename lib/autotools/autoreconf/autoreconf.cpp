#include "autotools/autoreconf/autoreconf.hpp"

#include <algorithm>
#include <cstdlib>

#include "autotools/autoreconf/run_context.hpp"
#include "autotools/autoreconf/scheduler.hpp"
#include "autotools/autoreconf/warning_list.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"

namespace acm4::autotools {
namespace {

void check_options(const AutoreconfSettings& settings, const VersionTraits& traits) {
  if (settings.job.replace_handwritten && !traits.autoheader_keeps_handwritten) {
    throw Failure(
        "--replace-handwritten needs Autoconf 2.73; earlier versions replace any template");
  }
  if (!settings.excluded.empty() && !traits.autoreconf_takes_exclude) {
    throw Failure(
        "--exclude needs Autoconf 2.73; to leave out a tool, set AUTOPOINT or its like to 'true'");
  }
}

int run_in_folders(AutoreconfSettings settings, StatusLine& status_line, Reporter& reporter) {
  const Library library = find_library(settings.job.macro_dir);
  check_options(settings, library.traits());
  const WarningChoice warnings = chosen_warnings(library.traits(), settings.job.warnings, reporter);
  if (library.traits().autoreconf_exports_warnings) {
    const std::string list = merged_warnings(environment("WARNINGS"), settings.job.warnings);
    ::setenv("WARNINGS", list.c_str(), 1);
    settings.job.warnings.clear();
  } else if (!settings.job.warnings.empty()) {
    std::string joined;
    for (const std::string& list : settings.job.warnings) joined.append(",").append(list);
    settings.job.warnings = {joined.substr(1)};
  }
  settings.job.is_part_of_autoreconf = true;
  if (settings.folders.empty()) settings.folders = {"."};
  for (std::string& operand : settings.folders) {
    if (operand.ends_with("configure.ac") || operand.ends_with("configure.in")) {
      operand = folder_of(operand);
    }
  }
  // It has to hold in every folder that the run enters.
  if (!settings.job.macro_dir.empty() || !environment("AC_MACRODIR").empty()) {
    settings.job.macro_dir = library.folder;
  }

  RunContext run{.settings = settings,
                 .library = library,
                 .warnings = warnings,
                 .tools = Toolchain(settings, library, reporter),
                 .status_line = status_line,
                 .reporter = reporter,
                 .jobs = settings.jobs};
  if (environment("AUTOM4TE").empty()) ::setenv("AUTOM4TE", autom4te_of(library).c_str(), 1);
  if (settings.verbose) run.log.start(reporter.program());
  run.log.info(library.description());
  const TimedStep step(run.log, "the whole run");
  const auto bad = std::ranges::find_if_not(settings.folders, has_configure_input);
  remake_packages({settings.folders.begin(), bad}, ".", run);
  if (bad != settings.folders.end()) {
    throw Failure(is_folder(*bad)
                      ? "'" + tidy_path(join_path(*bad, "configure.ac")) + "' is required"
                      : "'" + *bad + "' is not a folder");
  }
  return run.has_errors ? 1 : 0;
}

}  // namespace

int run_autoreconf(const AutoreconfSettings& settings) {
  const std::string program = settings.name_prefix + "autoreconf";
  StatusLine status_line(program, !settings.verbose && !settings.debug);
  StepReporter reporter(program, status_line);
  handle_interrupts(status_line);
  try {
    return reporting_errors(reporter,
                            [&] { return run_in_folders(settings, status_line, reporter); });
  } catch (const StepFailed& failure) {
    return failure.status;
  } catch (const Interrupted& interruption) {
    end_by_signal(interruption.signal);
  }
}

}  // namespace acm4::autotools
