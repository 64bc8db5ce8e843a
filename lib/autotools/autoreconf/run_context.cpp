#include "autotools/autoreconf/run_context.hpp"

namespace acm4::autotools {

Step::Step(RunContext& run, std::string name, const std::string& folder)
    : run_(run),
      name_(std::move(name)),
      place_(" in '" + folder + "'"),
      reporter_(run.settings.name_prefix + name_, run.status_line),
      timer_(run.log, name_ + place_) {
  run.status_line.set_step(name_ + place_);
}

FailureExplainer Step::explainer() const {
  if (!run_.settings.explain_failure) return {};
  return [&run = run_](const JobSettings& failed) {
    run.status_line.stop();
    run.settings.explain_failure(failed);
  };
}

void Step::check(int status) const {
  if (status == 0) return;
  run_.reporter.report(
      {.message = name_ + " failed" + place_ + " with exit status: " + std::to_string(status)});
  // automake names only what it misses, and not the slip in configure.ac that led to that.
  if (run_.settings.explain_failure && name_.starts_with("automake")) {
    run_.reporter.report(
        {.severity = Severity::kNote,
         .message = "if the cause is a slip in configure.ac, acm4-lint may find it"});
  }
  throw StepFailed{status};
}

void Step::check_installed(const Tool& tool) const {
  if (tool.command != tool.name || tool.program()) return;
  run_.reporter.report(
      {.message = "the package" + place_ + " needs " + tool.name + ", which is not installed"});
  constexpr int kStatusOfGnuAutoreconf = 2;
  throw StepFailed{kStatusOfGnuAutoreconf};
}

void Step::run(const Tool& tool, const Words& arguments, const ToolProcess::Manner& manner) {
  check_installed(tool);
  run_.log.info("running: " + tool.with(arguments));
  check(ToolProcess(tool, arguments, manner, run_.status_line).wait().status);
}

}  // namespace acm4::autotools
