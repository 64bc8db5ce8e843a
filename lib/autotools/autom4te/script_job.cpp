#include "autotools/autom4te/script_job.hpp"

#include "autotools/autom4te/trace_format.hpp"
#include "autotools/autom4te/witness.hpp"

namespace acm4::autotools {

ScriptJob::ScriptJob(const Plan& plan, Reporter& reporter, const Hooks& hooks)
    : plan_(plan),
      reporter_(reporter),
      delivery_(plan.settings, hooks),
      early_stream_(plan.settings.stream || hooks.output != nullptr ? delivery_.stream() : nullptr),
      pass_(early_stream_, plan.settings.engine.limits.text_bytes, plan.traits()),
      session_(plan, reporter, hooks, pass_) {
  session_.watch("m4_pattern_forbid", [this](const CallEvent& call) {
    pass_.patterns().forbid(traced_argument(call, 1), traced_argument(call, 2),
                            call.position.location());
  });
  session_.watch("m4_pattern_allow", [this](const CallEvent& call) {
    pass_.patterns().allow(traced_argument(call, 1), call.position.location());
  });
  if (plan.settings.witness != nullptr) record_calls(session_, kMacrosOfInterest, traces_);
  if (session_.is_lenient()) {
    pass_.set_tidy(false);
    session_.watch(plan.settings.lenient_until, [this](const CallEvent&) { pass_.set_tidy(true); });
  }
}

int ScriptJob::expand() {
  const int status = session_.expand();
  if (status != 0 && session_.is_lenient()) {
    session_.report_warnings();
    pass_.finish();
  }
  return status;
}

int ScriptJob::finish() {
  const bool warnings_pass = session_.report_warnings();
  const std::vector<Diagnostic> forbidden = [&] {
    const TimedStep step(session_.log(), "checking the output");
    return pass_.finish();
  }();
  if (!forbidden.empty()) report_forbidden(forbidden);
  if (Witness* const witness = plan_.settings.witness) {
    const TimedStep step(session_.log(), "looking for macros that are left");
    witness->made_script(pass_.text(), forbidden, read_facts(read_calls(traces_)), session_);
  }
  return delivery_.deliver(early_stream_ != nullptr ? "" : pass_.text(), plan_.settings.mode,
                           warnings_pass && forbidden.empty(), session_);
}

void ScriptJob::report_forbidden(std::vector<Diagnostic> diagnostics) {
  const std::string input = plan_.inputs.empty() ? "-" : plan_.inputs.back();
  int error = 0;
  const bool can_reread = input != "-" && plan_.settings.here.is_regular_file(input);
  const std::string text = can_reread ? session_.read(input, error).value_or("") : "";
  place_forbidden_words(diagnostics, input, text, plan_.settings.output.value_or("-"),
                        plan_.traits());
  for (const Diagnostic& diagnostic : diagnostics) reporter_.report(diagnostic);
}

}  // namespace acm4::autotools
