#include "autotools/autoreconf/autoreconf.hpp"

#include <algorithm>
#include <atomic>

#include "autotools/autoreconf/run_context.hpp"
#include "autotools/autoreconf/sandbox.hpp"
#include "autotools/autoreconf/scheduler.hpp"
#include "autotools/autoreconf/warning_list.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

void check_options(const AutoreconfSettings& settings, const VersionTraits& traits) {
  if (settings.job.replace_handwritten && !traits.autoheader_keeps_handwritten) {
    throw Failure(
        "--replace-handwritten needs Autoconf 2.73; earlier versions replace any template");
  }
}

// Gives the values of -W the form in which this version's autoreconf hands them to its tools.
void pass_warnings_on(JobSettings& job, const VersionTraits& traits) {
  if (traits.autoreconf_exports_warnings) {
    job.here.set_variable("WARNINGS", merged_warnings(job.here.variable("WARNINGS"), job.warnings));
    job.warnings.clear();
  } else if (!job.warnings.empty()) {
    job.warnings = {joined(job.warnings, ",")};
  }
}

std::vector<std::string> folders_named_by(std::vector<std::string> operands) {
  if (operands.empty()) return {"."};
  for (std::string& operand : operands) {
    if (operand.ends_with("configure.ac") || operand.ends_with("configure.in"))
      operand = folder_of(operand);
  }
  return operands;
}

void admit_toolchain(Sandbox& sandbox, const Library& library, Toolchain& tools,
                     const Reporter& reporter) {
  sandbox.admit(library.folder);
  // A package that needs neither Automake nor Libtool can do without them.
  const auto is_installed = [&](const char* name) {
    return find_gnu_program(tools.tool(name).given_name).has_value();
  };
  if (const Automake* const automake =
          is_installed("aclocal") ? tools.automake(reporter) : nullptr) {
    for (const MacroFolder& folder : installed_macro_folders(*automake)) sandbox.admit(folder.path);
  }
  if (const auto* const automake =
          is_installed("automake") ? tools.installed_automake(reporter) : nullptr)
    sandbox.admit(automake->library);
  if (const Libtool* const libtool =
          is_installed("libtoolize") ? tools.libtool(reporter) : nullptr) {
    sandbox.admit(libtool->aux_folder);
    sandbox.admit(libtool->macro_folder);
  }
}

int run_in_folders(AutoreconfSettings settings, StatusLine& status_line, GatheredAdvice& advice,
                   Reporter& reporter) {
  Workplace& here = settings.job.here;
  std::optional<Sandbox> sandbox;
  if (settings.job.safety.safe) {
    // A sub-package may read the files of its parent.
    std::vector<std::string>& roots = settings.job.safety.roots;
    for (std::string& root : roots) root = here.real_path(root).value_or(root);
    roots.push_back(here.real_path(".").value_or("."));
    here = sandbox.emplace(here, settings.job.safety).inside();
  }
  const Library library = find_library(settings.job.macro_dir);
  check_options(settings, library.traits());
  const WarningChoice warnings =
      chosen_warnings(here, library.traits(), settings.job.warnings, reporter);
  pass_warnings_on(settings.job, library.traits());
  settings.job.is_part_of_autoreconf = true;
  settings.folders = folders_named_by(std::move(settings.folders));
  // The choice of a library has to hold in every folder that the run enters.
  if (!settings.job.macro_dir.empty() || !environment("AC_MACRODIR").empty()) {
    settings.job.macro_dir = library.folder;
  }

  Toolchain tools(settings, library, reporter);
  if (sandbox) admit_toolchain(*sandbox, library, tools, reporter);
  if (here.variable("AUTOM4TE").empty()) here.set_variable("AUTOM4TE", autom4te_of(library));
  if (is_in_environment("MAKELEVEL")) here.set_variable(kAutoreconfLevel, environment("MAKELEVEL"));
  ScanCache macro_files;
  std::atomic<bool> has_errors = false;
  RunContext run{.settings = settings,
                 .library = library,
                 .warnings = warnings,
                 .tools = tools,
                 .macro_files = macro_files,
                 .status_line = status_line,
                 .has_errors = has_errors,
                 .advice = advice,
                 .here = here,
                 .jobs = settings.jobs};
  run.speak_through(status_line);
  run.log.info(library.description());
  const TimedStep step(run.log, "the whole run");
  const auto bad = std::ranges::find_if_not(settings.folders, [&here](const std::string& folder) {
    return has_configure_input(here, folder);
  });
  remake_packages({settings.folders.begin(), bad}, run);
  if (bad != settings.folders.end()) {
    throw Failure(here.is_folder(*bad)
                      ? "'" + tidy_path(join_path(*bad, "configure.ac")) + "' is required"
                      : "'" + *bad + "' is not a folder");
  }
  return has_errors ? 1 : 0;
}

}  // namespace

int run_autoreconf(const AutoreconfSettings& settings) {
  const std::string program = settings.name_prefix + "autoreconf";
  StatusLine status_line(program, settings.job.here.console(),
                         !settings.verbose && !settings.debug);
  Reporter reporter(program, status_line);
  GatheredAdvice advice;
  int status = 0;
  try {
    status = reporting_errors(
        reporter, [&] { return run_in_folders(settings, status_line, advice, reporter); });
  } catch (const StepFailed& failure) {
    status = failure.status;
  }
  if (status != 0 && settings.occasion && !advice.has_heard_from_a_package()) {
    advice.add(".", advice::Adviser(*settings.occasion, settings.job).conclude(true));
  }
  advice.show(reporter);
  return status;
}

}  // namespace acm4::autotools
