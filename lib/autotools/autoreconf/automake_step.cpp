#include "autotools/autoreconf/automake_step.hpp"

#include <algorithm>

#include "autotools/autoreconf/automake_outputs.hpp"
#include "autotools/autoreconf/automake_threads.hpp"
#include "autotools/autoreconf/makefile_templates.hpp"
#include "autotools/autoreconf/saved_files.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/environment.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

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

}  // namespace

bool AutomakeStep::can_start_early() const {
  return !process_ && !run_.tools.is_excluded("automake") && run_.jobs > 1 &&
         run_.tools.tool("autoconf").is_ours && is_gnu_automake(run_.tools.tool("automake"));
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

void AutomakeStep::run(const PackageFacts& facts, std::string_view record) {
  const Step step(run_, "automake", folder_);
  const SavedFiles at_risk(automake_outputs(facts));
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
    at_risk.restore(at_risk.changed());
    throw;
  }
  if (ending.signal != 0) {
    at_risk.restore(at_risk.changed());
  } else if (ending.status != 0) {
    at_risk.restore(unfinished_outputs(at_risk.changed(), run_.tools.tool("automake")));
  }
  step.check(ending.status);
}

}  // namespace acm4::autotools
