#include "autotools/autom4te/autom4te.hpp"

#include <unistd.h>

#include <map>
#include <new>

#include "autotools/autom4te/output_pass.hpp"
#include "autotools/autom4te/session.hpp"
#include "autotools/autom4te/trace_format.hpp"
#include "autotools/installation/caller.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

// The three things that autom4te can make of its files, and where they go.
class Autom4teJob {
 public:
  Autom4teJob(const Plan& plan, Reporter& reporter, const Hooks& hooks)
      : plan_(plan), settings_(plan.settings), reporter_(reporter), hooks_(hooks) {}

  int expand();
  int trace();
  int freeze();

 private:
  // Null if the result goes to a file.
  Sink* stream() {
    if (hooks_.output != nullptr) return hooks_.output;
    return settings_.writes_to_stdout() ? &stdout_ : nullptr;
  }
  void report_forbidden(std::vector<Diagnostic> diagnostics, Session& session);
  int deliver(std::string_view text, std::optional<unsigned> mode, bool passes, Session& session);

  const Plan& plan_;
  const JobSettings& settings_;
  Reporter& reporter_;
  const Hooks& hooks_;
  FdSink stdout_{STDOUT_FILENO, "standard output"};
};

int Autom4teJob::expand() {
  Sink* const early = settings_.stream || hooks_.output != nullptr ? stream() : nullptr;
  OutputPass pass(early, settings_.engine.limits.text_bytes, plan_.traits());
  Session session(plan_, reporter_, hooks_, pass);
  session.watch("m4_pattern_forbid", [&pass](const CallEvent& call) {
    pass.patterns().forbid(traced_argument(call, 1), traced_argument(call, 2),
                           call.position.location());
  });
  session.watch("m4_pattern_allow", [&pass](const CallEvent& call) {
    pass.patterns().allow(traced_argument(call, 1), call.position.location());
  });
  if (session.is_lenient()) {
    pass.set_tidy(false);
    session.watch(settings_.lenient_until, [&pass](const CallEvent&) { pass.set_tidy(true); });
  }
  if (const int status = session.expand(); status != 0) {
    if (session.is_lenient()) {
      session.report_warnings();
      pass.finish();
    }
    return status;
  }
  const bool warnings_pass = session.report_warnings();
  const std::vector<Diagnostic> forbidden = [&] {
    const TimedStep step(session.log(), "checking the output");
    return pass.finish();
  }();
  if (!forbidden.empty()) report_forbidden(forbidden, session);
  return deliver(early != nullptr ? "" : pass.text(), settings_.mode,
                 warnings_pass && forbidden.empty(), session);
}

void Autom4teJob::report_forbidden(std::vector<Diagnostic> diagnostics, Session& session) {
  const std::string input = plan_.inputs.empty() ? "-" : plan_.inputs.back();
  int error = 0;
  const bool can_reread = input != "-" && is_regular_file(input);
  const std::string text = can_reread ? session.read(input, error).value_or("") : "";
  place_forbidden_words(diagnostics, input, text, settings_.output.value_or("-"), plan_.traits());
  for (const Diagnostic& diagnostic : diagnostics) reporter_.report(diagnostic);
}

int Autom4teJob::trace() {
  std::map<std::string, TraceFormat> formats;
  for (const std::string_view request : settings_.traces) {
    const std::size_t colon = request.find(':');
    const bool has_format = colon != std::string_view::npos;
    const std::string macro(request.substr(0, colon));
    const TraceFormat format(has_format ? request.substr(colon + 1) : TraceFormat::kDefault);
    for (const std::string& name : {macro, other_name(macro)}) {
      if (!name.empty()) formats.insert_or_assign(name, format);
    }
  }
  std::string traces;
  const MemoryBudget budget("the traces", settings_.engine.limits.text_bytes);
  DiscardingSink nowhere;
  Session session(plan_, reporter_, hooks_, nowhere);
  for (const auto& entry : formats) {
    session.watch(entry.first, [&](const CallEvent& call) {
      const std::string line = entry.second.apply(call);
      budget.check(traces.size() + line.size());
      traces += line;
    });
  }
  if (const int status = session.expand(); status != 0) return status;
  return deliver(traces, std::nullopt, session.report_warnings(), session);
}

// Files that are to be frozen may only define things. A first run, in which `divert` does nothing,
// brings out any text that they would leave in a diversion, or throw away.
int Autom4teJob::freeze() {
  StringSink output;
  Session rehearsal(plan_, reporter_, hooks_, output);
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
  Session session(plan_, reporter_, hooks_, nowhere);
  Engine& engine = session.start();
  session.read_inputs();
  const std::optional<std::string> state = engine.freeze();
  if (const int status = session.check_status(); status != 0) return status;
  if (!state) throw Failure("the input ended the run before its state could be frozen");
  return deliver(*state, std::nullopt, true, session);
}

// A result that does not pass is still shown on a stream, but replaces no file.
int Autom4teJob::deliver(std::string_view text, std::optional<unsigned> mode, bool passes,
                         Session& session) {
  Sink* const sink = stream();
  if (sink != nullptr) sink->write(text);
  if (!passes) return 1;
  if (sink != nullptr) {
    session.commit(settings_.writes_to_stdout() ? settings_.depfile : *settings_.output);
    return 0;
  }
  const std::string& path = *settings_.output;
  const bool replace = settings_.force || session.is_stale(path) || !file_holds(path, text) ||
                       is_symbolic_link(path) || is_run_by_make();
  replace ? session.outputs().add(path, text, mode) : session.outputs().add_unchanged(path);
  session.commit(path);
  session.log().info(replace ? "wrote " + path : path + " is up to date");
  return 0;
}

}  // namespace

int run(const JobSettings& settings, Reporter& reporter, const Hooks& hooks) {
  return reporting_errors(reporter, [&] {
    const Plan plan = make_plan(settings, reporter);
    const JobSettings& merged = plan.settings;
    if (merged.freeze && !merged.traces.empty()) throw Failure("cannot freeze and trace");
    Autom4teJob job(plan, reporter, hooks);
    if (merged.freeze) return job.freeze();
    return merged.traces.empty() ? job.expand() : job.trace();
  });
}

}  // namespace acm4::autotools
