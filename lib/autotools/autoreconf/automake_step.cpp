#include "autotools/autoreconf/automake_step.hpp"

#include <algorithm>

#include "autotools/autoreconf/automake_threads.hpp"
#include "autotools/autoreconf/aux_files.hpp"
#include "autotools/autoreconf/makefile_templates.hpp"
#include "autotools/autoreconf/saved_files.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// The scripts that `automake --add-missing` may copy into the folder of auxiliary files.
constexpr std::string_view kStandardScripts =
    "ar-lib compile config.guess config.sub depcomp install-sh mdate-sh missing py-compile "
    "tap-driver.sh test-driver texinfo.tex ylwrap";

Words arguments_for(const AutoreconfSettings& settings) {
  Words arguments;
  if (settings.install) arguments.emplace_back("--add-missing");
  if (settings.install && !settings.symlink) arguments.emplace_back("--copy");
  arguments.emplace_back(settings.job.force ? "--force-missing" : "--no-force");
  if (settings.verbose && settings.debug) arguments.emplace_back("--verbose");
  for (const std::string& list : settings.job.warnings) arguments.push_back("--warnings=" + list);
  return arguments;
}

bool is_gnu_automake(const Tool& tool) {
  constexpr std::size_t kBytesBeforeItsImports = 4096;
  return contains(read_start(tool.program().value_or(""), kBytesBeforeItsImports),
                  "use Automake::Config");
}

// The files that automake writes piece by piece, and so could leave unfinished.
std::vector<std::string> files_at_risk(std::vector<std::string> templates,
                                       const PackageFacts& facts) {
  const std::string aux_folder = aux_folder_of(facts);
  for (const std::string_view name : split(kStandardScripts)) {
    templates.push_back(join_path(aux_folder, name));
  }
  templates.insert(templates.end(), {"COPYING", "INSTALL"});
  return templates;
}

}  // namespace

bool AutomakeStep::can_start_early() const {
  const bool is_needed =
      (run_.settings.job.force || !exists("Makefile.in")) && !run_.tools.is_excluded("automake");
  return !process_ && is_needed && run_.jobs > 1 && run_.tools.tool("autoconf").is_ours &&
         is_gnu_automake(run_.tools.tool("automake"));
}

void AutomakeStep::start_early(std::string_view configure_text) {
  const auto makefiles = static_cast<std::size_t>(
      std::ranges::count_if(split(configure_text, " \t\n[](),"),
                            [](std::string_view word) { return word.ends_with("Makefile"); }));
  if (threads_that_pay(makefiles, run_.jobs) == 1 &&
      mentions_name(configure_text, "AM_INIT_AUTOMAKE") && can_start_early()) {
    start(1);
  }
}

void AutomakeStep::start_early(const PackageFacts& facts) {
  if (facts.calls("AM_INIT_AUTOMAKE") && can_start_early()) start(threads_for(facts));
}

std::size_t AutomakeStep::threads_for(const PackageFacts& facts) const {
  const std::size_t threads = threads_that_pay(makefile_templates(facts).size(), run_.jobs);
  return threads > 1 && run_.settings.install && !threads_are_safe_while_installing(facts)
             ? 1
             : threads;
}

void AutomakeStep::start(std::size_t threads) {
  ToolProcess::Manner manner{.holds_output = true};
  if (run_.tools.tool("autoconf").is_ours) {
    manner.changes["AUTOCONF"] = handover_.emplace().command(run_.settings.job.macro_dir);
  }
  if (threads > 1 && !is_in_environment("AUTOMAKE_JOBS")) {
    manner.changes["AUTOMAKE_JOBS"] = std::to_string(threads);
    run_.log.info("automake gets AUTOMAKE_JOBS=" + std::to_string(threads));
  }
  const Tool& tool = run_.tools.tool("automake");
  const Words arguments = arguments_for(run_.settings);
  run_.log.info("running: " + tool.with(arguments));
  process_.emplace(tool, arguments, manner, run_.status_line);
  set_idle_child(process_->id());
}

void AutomakeStep::run(const PackageFacts& facts, const std::vector<std::string>& configure_sources,
                       std::string_view record) {
  const Step step(run_, "automake", folder_);
  const std::vector<std::string> templates = makefile_templates(facts);
  std::vector<std::string> up_to_date;
  for (const std::string& path : templates) {
    if (!run_.settings.job.force && is_up_to_date(path, configure_sources))
      up_to_date.push_back(path);
  }
  // A user who chooses warnings wants to hear automake's too.
  if (!templates.empty() && up_to_date.size() == templates.size() &&
      missing_aux_files(facts).empty() && !run_.names_warnings) {
    return run_.log.info("automake has nothing to do");
  }

  const SavedFiles at_risk(files_at_risk(templates, facts));
  // automake 1.16 counts in whole seconds, and so writes again what is only a moment newer.
  const SavedFiles unchanged(up_to_date);
  if (!process_) {
    step.check_installed(run_.tools.tool("automake"));
    start(threads_for(facts));
  }
  Ending ending;
  try {
    const SignalWaiter until_the_wait;
    set_idle_child(0);
    if (handover_) handover_->hand_over(record);
    ending = process_->wait();
  } catch (const Interrupted&) {
    at_risk.restore();
    throw;
  }
  ending.signal != 0 ? at_risk.restore() : unchanged.restore_times();
  step.check(ending.status);
}

}  // namespace acm4::autotools
