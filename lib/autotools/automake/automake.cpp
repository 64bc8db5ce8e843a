#include "autotools/automake/automake.hpp"

#include "autotools/autom4te/session.hpp"
#include "autotools/autom4te/trace_format.hpp"
#include "autotools/automake/generator.hpp"
#include "autotools/automake/unsupported.hpp"
#include "diagnostics/held_reporter.hpp"

namespace acm4::automake {
namespace {

using namespace autotools;

// No macro that we watch has more arguments that matter.
constexpr std::size_t kArguments = 3;

std::vector<MacroCall> calls_in(JobSettings job, const std::string& input, Reporter& reporter) {
  job.driver = Driver::kAutoconf;
  job.languages = {"Autoconf"};
  job.files = {input};
  Plan plan = make_plan(job, reporter);
  plan.warnings.apply("none");  // The warnings about configure.ac are left to autoconf.
  const Hooks no_hooks;
  DiscardingSink nowhere;
  Session session(plan, reporter, no_hooks, nowhere);
  std::vector<MacroCall> calls;
  for (const std::string_view macro : Package::watched_macros()) {
    session.watch(std::string(macro), [&calls, macro](const CallEvent& event) {
      MacroCall& call = calls.emplace_back(
          MacroCall{std::string(macro),
                    std::string(event.position.file) + ":" + std::to_string(event.position.line)});
      for (std::size_t i = 1; i <= kArguments; ++i)
        call.arguments.push_back(traced_argument(event, i));
    });
  }
  if (session.expand() != 0 || !session.report_warnings())
    throw Unsupported(input + " cannot be expanded");
  return calls;
}

WarningChoice first_choice() {
  WarningChoice choice;
  choice.apply("none");
  for (const char* const category : {"gnu", "obsolete", "portability", "syntax", "unsupported"})
    choice.set(category, true);
  return choice;
}

}  // namespace

void run_automake(const Settings& settings, const Installed& installed, Reporter& reporter) {
  const Workplace& here = settings.job.here;
  for (const char* const variable : {"AUTOCONF", "AUTOMAKE_LIBDIR", "WARNINGS"}) {
    if (!here.variable(variable).empty()) throw Unsupported(std::string(variable) + " is set");
  }
  if (here.exists("configure.ac") == here.exists("configure.in"))
    throw Unsupported("there is not exactly one of configure.ac and configure.in");
  Package package{here.exists("configure.ac") ? "configure.ac" : "configure.in"};
  Messages messages("automake", first_choice());
  package.options.apply(settings.options, installed.version, messages.choice);
  warn_of_old_name(package, messages);
  HeldReporter held(reporter);
  for (const MacroCall& call : calls_in(settings.job, package.input, held))
    package.take(call, installed.version, messages);

  Tree tree(here, installed, messages, settings.add_missing);
  Outputs outputs(here);
  for (const auto& [name, text] : generate(package, installed, tree, messages))
    outputs.add(name, text);
  for (const Tree::Copy& copy : tree.copies()) {
    const std::optional<FileState> state = here.state(copy.source);
    outputs.add(copy.destination, tree.read(copy.source),
                state ? std::optional(state->permissions) : std::nullopt);
  }
  outputs.commit();
  held.release();
  reporter.print(messages.text());
}

}  // namespace acm4::automake
