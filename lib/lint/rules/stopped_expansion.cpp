// runaway-expansion and failed-expansion.
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// The finding stands where the engine stopped, or else on the first line.
void report(Check& check, const Diagnostic& stop, Severity severity, std::string message,
            std::string help) {
  const bool here = stop.location.file == check.document.file.path;
  if (!here && stop.location.line > 0)
    message += " (at " + stop.location.file + ":" + std::to_string(stop.location.line) + ")";
  check.report_in(check.document.file, severity, check.line_span(here ? stop.location.line : 1),
                  std::move(message), std::move(help));
}

const Diagnostic* unexplained_stop(const Check& check) {
  return check.expansion() != nullptr && check.expansion()->stop() && !check.is_explained()
             ? &*check.expansion()->stop()
             : nullptr;
}

void check_runaway_expansion(Check& check) {
  const Diagnostic* stop = unexplained_stop(check);
  if (stop == nullptr || stop->kind != Diagnostic::Kind::kLimit) return;
  std::string cycle;
  constexpr std::size_t kMostNames = 6;
  for (std::size_t i = 0; i < stop->macros.size() && i < kMostNames; ++i)
    cycle += (i == 0 ? "" : ", ") + shown(stop->macros[i]);
  // A part of a project, or a long computation, may end when it runs in its proper setting.
  report(check, *stop, check.document.is_configure ? Severity::kError : Severity::kWarning,
         "the expansion does not end" + (cycle.empty() ? "" : ": it keeps calling " + cycle),
         "quote the name or the include that leads back, or give the recursion an end");
}

void check_failed_expansion(Check& check) {
  if (check.expansion() == nullptr || !check.expansion()->stop() || !check.document.is_configure)
    return;
  const Diagnostic& stop = *check.expansion()->stop();
  const bool wrong_version =
      contains(stop.message, "Autoconf") &&
      (contains(stop.message, "version") || contains(stop.message, "exactly"));
  if (stop.kind == Diagnostic::Kind::kLimit || (!wrong_version && check.is_explained())) return;
  constexpr std::size_t kLongestMessage = 300;
  const bool doubtful = wrong_version || check.expansion()->used_stand_in();
  report(check, stop, doubtful ? Severity::kNote : Severity::kWarning,
         "the expansion stops, so the script was not checked: " +
             stop.message.substr(0, kLongestMessage),
         wrong_version ? "name the library of that Autoconf with --macro-dir"
         : doubtful    ? "the linter runs no commands, which may be the cause"
                       : "Autoconf will stop here too: mend the call, or add what it lacks");
}

}  // namespace

const Rule rules::runaway_expansion{
    .name = "runaway-expansion", .check = check_runaway_expansion, .stage = Rule::Stage::kSymptom};
const Rule rules::failed_expansion{
    .name = "failed-expansion", .check = check_failed_expansion, .stage = Rule::Stage::kSymptom};

}  // namespace acm4::lint
