#include "autotools/autoreconf/automake_step.hpp"

#include <algorithm>

#include "autotools/autoreconf/automake_outputs.hpp"
#include "autotools/autoreconf/automake_threads.hpp"
#include "autotools/autoreconf/makefile_templates.hpp"
#include "autotools/autoreconf/saved_files.hpp"
#include "autotools/autoreconf/trace_handover.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/own_links.hpp"
#include "base/environment.hpp"
#include "base/interrupts.hpp"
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

bool is_gnu_automake(const Workplace& here, const Tool& tool) {
  constexpr std::size_t kBytesBeforeItsImports = 4096;
  return contains(here.read_start(tool.program(here).value_or(""), kBytesBeforeItsImports),
                  "use Automake::Config");
}

}  // namespace

bool AutomakeStep::can_start_early() const {
  return !process_ && !run_.tools.is_excluded("automake") && run_.jobs > 1 &&
         run_.tools.tool("autoconf").is_ours && !own_program().empty() &&
         is_gnu_automake(run_.here, run_.tools.tool("automake"));
}

void AutomakeStep::start_early(std::string_view configure_text) {
  const auto makefiles = static_cast<std::size_t>(
      std::ranges::count_if(split(configure_text, " \t\n[](),"),
                            [](std::string_view word) { return word.ends_with("Makefile"); }));
  if (threads_that_pay(makefiles, run_.jobs) == 1 &&
      mentions_name(configure_text, "AM_INIT_AUTOMAKE") && can_start_early()) {
    start(1, true);
  }
}

void AutomakeStep::start_early(const PackageFacts& facts) {
  if (facts.calls("AM_INIT_AUTOMAKE") && can_start_early()) start(threads_for(facts), true);
}

std::size_t AutomakeStep::threads_for(const PackageFacts& facts) const {
  const std::size_t threads =
      threads_that_pay(makefile_templates(run_.here, facts).size(), run_.jobs);
  return threads > 1 && run_.settings.install &&
                 !threads_are_safe_while_installing(run_.here, facts)
             ? 1
             : threads;
}

void AutomakeStep::start(std::size_t threads, bool is_early) {
  Command manner{.holds_output = true};
  const std::string program = own_program();
  if (run_.tools.tool("autoconf").is_ours && !program.empty()) {
    manner.changes["AUTOCONF"] = handover_command(program, is_early, run_.settings.job.macro_dir);
    manner.takes_side_input = true;
  } else if (run_.tools.tool("autoconf").is_ours) {
    run_.reporter().report(
        {.severity = Severity::kNote,
         .message = "cannot find our own program, so automake runs GNU's autoconf"});
  }
  if (threads > 1 && !is_in_environment("AUTOMAKE_JOBS")) {
    manner.changes["AUTOMAKE_JOBS"] = std::to_string(threads);
    run_.log.info("automake gets AUTOMAKE_JOBS=" + std::to_string(threads));
  }
  process_ = start_tool(run_, run_.tools.tool("automake"), arguments_for(run_.settings), manner);
}

void AutomakeStep::run(const PackageFacts& facts, std::string_view record) {
  const Step step(run_, "automake");
  const Tool& tool = run_.tools.tool("automake");
  const SavedFiles at_risk(run_.here, automake_outputs(run_.here, facts));
  if (!process_) {
    step.check_installed(tool);
    start(threads_for(facts), false);
  }
  try {
    const Ending ending = process_->wait(handover_input(record));
    if (ending.signal != 0) {
      at_risk.restore(at_risk.changed());
    } else if (ending.status != 0) {
      at_risk.restore(unfinished_outputs(run_.here, at_risk.changed(), tool));
    }
    step.check(ending.status);
  } catch (const Interrupted&) {
    at_risk.restore(at_risk.changed());
    throw;
  }
}

}  // namespace acm4::autotools
