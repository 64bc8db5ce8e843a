#include "autotools/autom4te/autom4te.hpp"

#include <map>

#include "autotools/autom4te/script_job.hpp"
#include "autotools/autom4te/trace_format.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

int trace(const Plan& plan, Reporter& reporter, const Hooks& hooks) {
  const std::map<std::string, TraceFormat> formats = trace_formats(plan.settings.traces);
  std::string traces;
  const MemoryBudget budget("the traces", plan.settings.engine.limits.text_bytes);
  DiscardingSink nowhere;
  Session session(plan, reporter, hooks, nowhere);
  for (const auto& entry : formats) {
    session.watch(entry.first, [&](const CallEvent& call) {
      const std::string line = entry.second.apply(call);
      budget.check(traces.size() + line.size());
      traces += line;
    });
  }
  if (const int status = session.expand(); status != 0) return status;
  return Delivery(plan.settings, hooks)
      .deliver(traces, std::nullopt, session.report_warnings(), session);
}

// Files that are to be frozen may only define things. A first run, in which `divert` does nothing,
// brings out any text that they would leave in a diversion, or throw away.
int freeze(const Plan& plan, Reporter& reporter, const Hooks& hooks) {
  StringSink output;
  Session rehearsal(plan, reporter, hooks, output);
  Engine& first = rehearsal.start();
  first.define("divert", "");
  rehearsal.read_inputs();
  first.finish();
  if (const int status = rehearsal.check_status(); status != 0) return status;
  std::string stray;
  for (const std::string_view line : split(output.text, "\n")) {
    if (!line.starts_with('#')) stray.append("\n").append(line);
  }
  if (!stray.empty()) throw Failure("freezing produced output:" + stray);

  DiscardingSink nowhere;
  Session session(plan, reporter, hooks, nowhere);
  Engine& engine = session.start();
  session.read_inputs();
  const std::optional<std::string> state = engine.freeze();
  if (const int status = session.check_status(); status != 0) return status;
  if (!state) throw Failure("the input ended the run before its state could be frozen");
  return Delivery(plan.settings, hooks).deliver(*state, std::nullopt, true, session);
}

}  // namespace

int run(const JobSettings& settings, Reporter& reporter, const Hooks& hooks) {
  return reporting_errors(reporter, [&] {
    const Plan plan = make_plan(settings, reporter);
    const JobSettings& merged = plan.settings;
    if (merged.freeze && !merged.traces.empty()) throw Failure("cannot freeze and trace");
    if (merged.freeze) return freeze(plan, reporter, hooks);
    if (!merged.traces.empty()) return trace(plan, reporter, hooks);
    ScriptJob job(plan, reporter, hooks);
    const int status = job.expand();
    return status != 0 ? status : job.finish();
  });
}

}  // namespace acm4::autotools
