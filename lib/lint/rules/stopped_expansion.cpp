// runaway-expansion and failed-expansion.
#include "base/text.hpp"
#include "lint/bootstrap_scripts.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

constexpr std::size_t kLongestMessage = 300;

// The engine's message has the form "cannot open `NAME': REASON".
std::string_view missing_file(const Diagnostic& stop) {
  const std::string_view message = stop.message;
  const std::size_t begin = message.find('`') + 1;
  return message.substr(begin, message.rfind('\'') - begin);
}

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

// m4 goes on after a wrong call of a builtin, but Autoconf then fails.
void check_complaint(Check& check, const Diagnostic& complaint) {
  if (check.is_explained() || check.expansion()->used_stand_in() || !check.has_whole_script())
    return;
  report(check, complaint, Severity::kError,
         "m4 complains, and so Autoconf fails: " + complaint.message.substr(0, kLongestMessage),
         "mend the arguments of that builtin");
}

void check_failed_expansion(Check& check) {
  const Expansion* expansion = check.expansion();
  if (expansion == nullptr || !check.document.is_configure) return;
  if (!expansion->stop()) {
    if (expansion->complaint()) check_complaint(check, *expansion->complaint());
    return;
  }
  const Diagnostic& stop = *expansion->stop();
  const bool wrong_version = contains(lower_case(stop.message), "autoconf") &&
                             (contains(stop.message, "version") || contains(stop.message, " 2.") ||
                              contains(stop.message, "exactly"));
  if (stop.kind == Diagnostic::Kind::kLimit || (!wrong_version && check.is_explained())) return;
  const std::string message = "the expansion stops, so the script was not checked: " +
                              stop.message.substr(0, kLongestMessage);
  const std::string maker = stop.kind == Diagnostic::Kind::kMissingFile
                                ? maker_of(check.document.macros, missing_file(stop))
                                : "";
  if (wrong_version) {
    report(check, stop, Severity::kNote, message,
           "name the library of that Autoconf with --macro-dir");
  } else if (!maker.empty()) {
    report(check, stop, Severity::kNote, message,
           "the file seems to be generated, as " + maker + " shows; bootstrap the project first");
  } else if (expansion->used_stand_in()) {
    report(check, stop, Severity::kNote, message,
           "the linter runs no commands, which may be the cause");
  } else {
    report(check, stop, Severity::kError, message,
           "Autoconf will stop here too: mend the call, or add what it lacks");
  }
}

}  // namespace

const Rule rules::runaway_expansion{.name = "runaway-expansion",
                                    .group = "expansion",
                                    .check = check_runaway_expansion,
                                    .stage = Rule::Stage::kSymptom};
const Rule rules::failed_expansion{.name = "failed-expansion",
                                   .group = "expansion",
                                   .check = check_failed_expansion,
                                   .stage = Rule::Stage::kSymptom};

}  // namespace acm4::lint
