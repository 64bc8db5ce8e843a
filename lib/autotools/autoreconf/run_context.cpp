#include "autotools/autoreconf/run_context.hpp"

#include "autotools/installation/pack.hpp"
#include "base/interrupts.hpp"

namespace acm4::autotools {

void GatheredAdvice::add(const std::string& folder, std::vector<Diagnostic> notes) {
  const std::lock_guard lock(mutex_);
  by_folder_[folder] = std::move(notes);
}

void GatheredAdvice::show(Reporter& reporter) const {
  std::vector<Diagnostic> all;
  for (const auto& [folder, notes] : by_folder_) all.insert(all.end(), notes.begin(), notes.end());
  advice::show(all, reporter);
}

JobSettings RunContext::job() const {
  JobSettings job = settings.job;
  job.here = here;
  job.witness = adviser != nullptr ? adviser->witness() : nullptr;
  return job;
}

void RunContext::speak_through(Console& console) {
  here.set_console(console);
  if (settings.verbose) log.start(reporter().program(), console);
}

Step::Step(const RunContext& run, std::string name)
    : run_(run),
      name_(std::move(name)),
      place_(" in '" + run.folder + "'"),
      reporter_(run.reporter(name_)),
      timer_(run.log, name_ + place_) {
  check_for_interrupt();
  run.progress->set_step(name_ + place_);
  if (run.adviser != nullptr) run.adviser->begin_step(name_);
}

FailureExplainer Step::explainer() const {
  if (!run_.settings.explain_failure) return {};
  return [&run = run_](const JobSettings& failed) {
    if (run.here.console().take_over()) run.settings.explain_failure(failed);
  };
}

void Step::check(int status) const {
  if (status == 0) return;
  run_.reporter().report(
      {.message = name_ + " failed" + place_ + " with exit status: " + std::to_string(status)});
  throw StepFailed{status};
}

void Step::check_installed(const Tool& tool) const {
  if (!tool.is_absent && (tool.command != tool.name || tool.program(run_.here))) return;
  run_.reporter().report(
      {.message = "the package" + place_ + " needs " + tool.name + ", which " +
                  (active_pack() != nullptr ? "the pack does not have" : "is not installed")});
  constexpr int kStatusOfGnuAutoreconf = 2;
  throw StepFailed{kStatusOfGnuAutoreconf};
}

void Step::run(const Tool& tool, const Words& arguments, Command manner) const {
  check_installed(tool);
  check(start_tool(run_, tool, arguments, std::move(manner))->wait().status);
}

// A signal has to reach the tool, and not only its shell. So the shell either becomes the tool, or
// is given a process group.
std::unique_ptr<Process> start_tool(const RunContext& run, const Tool& tool, const Words& arguments,
                                    Command manner) {
  run.log.info("running: " + tool.with(arguments));
  manner.has_own_group = manner.may_finish || !tool.program(run.here);
  manner.text = (manner.has_own_group ? "" : "exec ") + tool.with(arguments);
  return run.here.start(std::move(manner));
}

}  // namespace acm4::autotools
