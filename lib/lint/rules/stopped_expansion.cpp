// runaway-expansion and failed-expansion.
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// The finding stands where the engine stopped, or else on the first line.
void report(Check& check, const Sandbox::Stop& stop, Severity severity, std::string message,
            std::string help) {
  const bool here = stop.file == check.document.file.path;
  if (!here && stop.line > 0)
    message += " (at " + stop.file + ":" + std::to_string(stop.line) + ")";
  check.report(severity, check.line_span(here ? stop.line : 1), std::move(message), std::move(help))
      .file = &check.document.file;
}

const Sandbox::Stop* unexplained_stop(const Check& check) {
  return check.expansion != nullptr && check.expansion->stop() && !check.is_explained()
             ? &*check.expansion->stop()
             : nullptr;
}

}  // namespace

void check_runaway_expansion(Check& check) {
  const Sandbox::Stop* stop = unexplained_stop(check);
  if (stop == nullptr || !stop->runaway) return;
  std::string cycle;
  for (std::size_t i = 0; i < stop->macros.size() && i < 6; ++i)
    cycle += (i == 0 ? "" : ", ") + shown(stop->macros[i]);
  // A part of a project, or a long computation, may end when it runs in its proper setting.
  report(check, *stop, check.document.is_configure ? Severity::kError : Severity::kWarning,
         "the expansion does not end" + (cycle.empty() ? "" : ": it keeps calling " + cycle),
         "quote the name or the include that leads back, or give the recursion an end");
}

void check_failed_expansion(Check& check) {
  if (check.expansion == nullptr || !check.expansion->stop() || !check.document.is_configure)
    return;
  const Sandbox::Stop& stop = *check.expansion->stop();
  const bool wrong_version = contains(stop.text, "Autoconf") &&
                             (contains(stop.text, "version") || contains(stop.text, "exactly"));
  if (stop.runaway || (!wrong_version && check.is_explained())) return;
  const bool doubtful = wrong_version || check.expansion->used_stand_in();
  report(check, stop, doubtful ? Severity::kNote : Severity::kWarning,
         "the expansion stops, so the script was not checked: " + stop.text.substr(0, 300),
         wrong_version ? "name the library of that Autoconf with --macro-dir"
         : doubtful    ? "the linter runs no commands, which may be the cause"
                       : "Autoconf will stop here too: mend the call, or add what it lacks");
}

}  // namespace acm4::lint
