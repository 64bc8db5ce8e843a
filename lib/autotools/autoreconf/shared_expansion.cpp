#include "autotools/autoreconf/shared_expansion.hpp"

#include "autotools/autom4te/package_facts.hpp"
#include "autotools/automake/automake.hpp"

namespace acm4::autotools {
namespace {

JobSettings settings_of_autoconf(JobSettings settings, const std::string& input) {
  settings.driver = Driver::kAutoconf;
  settings.languages = {"Autoconf"};
  settings.trailer = true;
  settings.files = {input};
  settings.output = "configure";
  return settings;
}

}  // namespace

SharedExpansion::SharedExpansion(const std::string& input, const RunContext& run)
    : run_(run),
      settings_(settings_of_autoconf(run.job(), input)),
      reporter_(run.reporter("autoconf")),
      held_(reporter_),
      plan_(make_plan(settings_, held_)),
      script_(plan_, held_, no_hooks_),
      header_(script_.session()) {
  record_calls(script_.session(),
               std::string(kMacrosOfInterest).append(" ").append(automake::kTracedMacros), traces_);
}

int SharedExpansion::expand(const FailureExplainer& explain_failure) {
  if (const int status = script_.expand(); status != 0) return conclude(status, explain_failure);
  calls_ = read_calls(traces_);
  inputs_.emplace(plan_, script_.session());
  return 0;
}

bool SharedExpansion::still_holds(bool project_has_changed) {
  script_.session().outputs().refresh_sources();
  HeldReporter unheard(reporter_);
  return inputs_->still_hold(make_plan(settings_, unheard), project_has_changed);
}

int SharedExpansion::write_script(const FailureExplainer& explain_failure) {
  return conclude(script_.finish(), explain_failure);
}

int SharedExpansion::write_header_template(Reporter& reporter) {
  return header_.finish(plan_, reporter, run_.warnings);
}

int SharedExpansion::conclude(int status, const FailureExplainer& explain_failure) {
  status != 0 && explain_failure && !held_.is_released() ? explain_failure(settings_)
                                                         : held_.release();
  return status;
}

}  // namespace acm4::autotools
