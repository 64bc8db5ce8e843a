#include "autotools/autoreconf/automake_step.hpp"

#include "autotools/automake/automake.hpp"
#include "autotools/automake/unsupported.hpp"
#include "autotools/autoreconf/automake_outputs.hpp"
#include "autotools/autoreconf/saved_files.hpp"
#include "autotools/autoreconf/tool_steps.hpp"
#include "base/interrupts.hpp"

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

// `work` runs another program, and gets automake's outputs as they were before. If it is
// interrupted, they are put back.
template <typename Work>
auto with_saved_outputs(const RunContext& run, const PackageFacts& facts, const Work& work) {
  const SavedFiles saved(run.here, automake_outputs(run.here, facts));
  try {
    return work(saved);
  } catch (const Interrupted&) {
    saved.restore(saved.changed());
    throw;
  }
}

// A wrapper is run to learn what it wraps. It may ignore the question and set to work, so whatever
// it does to automake's outputs is undone.
const automake::Installed* find_automake(const RunContext& run, const PackageFacts& facts) {
  if (!run.tools.has_to_ask_for_automake()) return run.tools.installed_automake(run.reporter());
  return with_saved_outputs(run, facts, [&run](const SavedFiles& saved) {
    const automake::Installed* const installed = run.tools.installed_automake(run.reporter());
    saved.restore(saved.changed());
    return installed;
  });
}

// Gives false if the job is left to GNU's program, which has then been said.
bool run_our_automake(const RunContext& run, Step& step, const PackageFacts& facts,
                      const std::vector<MacroCall>* calls) {
  const automake::Installed* const installed = find_automake(run, facts);
  if (installed == nullptr) return false;
  automake::Settings settings{.job = run.job(),
                              .has_rich_errors = run.settings.explain_failure != nullptr,
                              .jobs = run.jobs};
  JobSettings& job = settings.job;
  job.include = job.prepend_include = job.warnings = {};
  // The run's sandbox guards the files, and lets a sub-package use those of its parent.
  if (calls != nullptr) job.safety.safe = false;
  const Tool& autoconf = run.tools.tool("autoconf");
  job.here.set_variable("AUTOCONF", autoconf.is_ours ? "" : autoconf.command);
  bool is_left = false;
  step.check(reporting_errors(step.reporter(), [&] {
    apply_options(automake_rows(settings), run.tools.tool("automake"), arguments_for(run.settings));
    try {
      return run_automake(settings, *installed, step.reporter(), calls);
    } catch (const automake::Unsupported& reason) {
      const UnreadableProgram cause(installed->program, reason.what());
      if (run.settings.job.safety.safe) throw Failure(cause.what());
      Reporter reporter = run.reporter();
      cause.announce(reporter);
      is_left = true;
      return 0;
    }
  }));
  return !is_left;
}

void run_other_automake(const RunContext& run, const Step& step, const PackageFacts& facts) {
  const Tool& tool = run.tools.tool("automake");
  with_saved_outputs(run, facts, [&](const SavedFiles& saved) {
    const Command manner{.changes = run.tools.environment_with_our_drivers(run.reporter()),
                         .holds_output = true};
    const Ending ending = start_tool(run, tool, arguments_for(run.settings), manner)->wait();
    if (ending.signal != 0) {
      saved.restore(saved.changed());
    } else if (ending.status != 0) {
      saved.restore(unfinished_outputs(run.here, saved.changed(), tool));
    }
    step.check(ending.status);
  });
}

}  // namespace

void run_automake_step(const RunContext& run, const PackageFacts& facts,
                       const std::vector<MacroCall>* calls) {
  Step step(run, "automake");
  step.check_installed(run.tools.tool("automake"));
  if (!run_our_automake(run, step, facts, calls)) run_other_automake(run, step, facts);
}

}  // namespace acm4::autotools
