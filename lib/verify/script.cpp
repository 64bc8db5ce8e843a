// The expansion of configure.ac, with the answers of its commands worked out.
#include "autotools/autoheader/autoheader.hpp"
#include "autotools/autom4te/script_job.hpp"
#include "autotools/automake/automake.hpp"
#include "verify/attempt.hpp"
#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

using namespace autotools;

// It gives the status of the expansion. A script with a forbidden word in it can still be the same.
int fill_in(Expansion& expansion, Attempt& attempt, const std::string& input) {
  JobSettings& job = attempt.job;
  job.driver = Driver::kAutoconf;
  job.languages = {"Autoconf"};
  job.trailer = true;
  job.files = {input};
  job.output = "configure";
  const Plan plan = make_plan(job, attempt.reporter);
  StringSink text;
  const Hooks hooks{.output = &text};
  std::string traces;
  ScriptJob script(plan, attempt.reporter, hooks);
  HeaderJob header(script.session());
  record_calls(script.session(),
               std::string(kMacrosOfInterest).append(" ").append(automake::kTracedMacros), traces);
  if (const int status = script.expand(); status != 0) return status;
  // A script that has read itself would agree with whatever it holds.
  script.session().outputs().check("configure");
  if (script.finish() != 0) expansion.doubt = attempt.failure_of("autoconf");
  expansion.script = std::move(text.text);
  expansion.calls = read_calls(traces);
  expansion.facts = read_facts(expansion.calls);
  expansion.aux_folder = aux_folder_of(job.here, expansion.facts);
  const auto make_header = [&] { return header.finish(plan, attempt.reporter, plan.warnings); };
  const std::string& name = expansion.facts.header_template;
  if (!name.empty() && reporting_errors(attempt.reporter, make_header) == 0)
    expansion.header = job.here.read_file(name);
  return 0;
}

Expansion expand_once(Package& package, const std::optional<std::string>& aclocal_m4,
                      const Commands& commands) {
  Attempt attempt(package, commands);
  if (aclocal_m4) attempt.files.set(attempt.job.here.resolve("aclocal.m4"), *aclocal_m4);
  Expansion expansion;
  if (reporting_errors(attempt.reporter,
                       [&] { return fill_in(expansion, attempt, package.input); }) != 0)
    expansion.failure = attempt.failure_of("autoconf");
  expansion.commands = attempt.commands;
  if (const std::string command = attempt.commands.unanswered(); !command.empty()) {
    expansion.doubt = "it needs what the command " + command + " prints";
  } else if (!attempt.files.withheld().empty()) {
    expansion.doubt = "it needs " + attempt.files.withheld() + ", which is outside the folder";
  }
  if (!expansion.failure.empty() && !expansion.doubt.empty()) expansion.failure = expansion.doubt;
  return expansion;
}

}  // namespace

Expansion expand(Package& package, const std::optional<std::string>& aclocal_m4) {
  Expansion best = expand_once(package, aclocal_m4, {});
  if (!best.commands.has_placeholders()) return best;
  const std::string shipped = package.shipped("configure").value_or("");
  const Commands answers = best.commands.answered_from(best.script, shipped);
  const std::optional<Commands> guess = best.commands.answered_with_version(best.script, shipped);
  std::optional<std::size_t> distance;
  const auto try_with = [&](const Commands& commands) {
    if (distance == 0U) return;
    Expansion next = expand_once(package, aclocal_m4, commands);
    if (!next.failure.empty()) return;
    const std::size_t own = size_of(changes_between(next.script, shipped));
    if (distance && own >= *distance) return;
    distance = own;
    best = std::move(next);
  };
  try_with(answers);
  constexpr std::size_t kMostNewlines = 8;
  const std::vector<std::string> answered = answers.answered();
  for (std::size_t i = 0; i < std::min(answered.size(), kMostNewlines); ++i)
    try_with((distance ? best.commands : answers).with_newline(answered[i]));
  if (guess && !answers.unanswered().empty() && distance != 0U) {
    // The placeholder has not passed through whole, as it does not where a version is taken apart.
    // A guess shows nothing unless it gives the whole script, or all but a line.
    Expansion next = expand_once(package, aclocal_m4, *guess);
    if (next.failure.empty() &&
        (next.script == shipped || is_one_line(changes_between(next.script, shipped))))
      return next;
  }
  return best;
}

Result compare_generated(const Package& package, const std::string& name, std::string_view expected,
                         const Expansion& expansion) {
  const std::optional<std::string> shipped = package.shipped(name);
  if (!shipped) {
    const bool is_there = package.setting.release.has(package.path_of(name));
    return {.reason = is_there ? kUnreadable : kLacking};
  }
  if (*shipped == expected) return {Result::Kind::kSame, "the sources give it"};
  std::vector<Change> changes = changes_between(expected, *shipped);
  if (!expansion.doubt.empty()) {
    constexpr std::size_t kFewLines = 20;  // A person can judge so many, and more would be noise.
    if (size_of(changes) > kFewLines) changes.clear();
    return {Result::Kind::kNotChecked, expansion.doubt, std::move(changes)};
  }
  return {Result::Kind::kDiffers, "it is not what the sources give", std::move(changes)};
}

}  // namespace acm4::verify
