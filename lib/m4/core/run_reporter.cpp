#include "m4/core/run_reporter.hpp"

#include <utility>

namespace acm4 {

void RunReporter::report(Severity severity, Diagnostic::Kind kind, const Place& place,
                         std::string text, std::vector<std::string> macros) {
  flush();
  host_.report({.speaker = Diagnostic::Speaker::kEngine,
                .severity = severity,
                .kind = kind,
                .location = place.position().location(),
                .message = std::move(text),
                .macros = std::move(macros),
                .origin = place.origin});
}

void RunReporter::warn(const Place& place, std::string text) {
  if (options_.fatal_warnings > 1) fatal(place, std::move(text));
  report(Severity::kWarning, Diagnostic::Kind::kOther, place, std::move(text));
  if (options_.fatal_warnings != 0) status_ = 1;
}

void RunReporter::error(const Place& place, std::string text, Diagnostic::Kind kind) {
  // An error about a file on the command line has no place. Even under -E -E, GNU m4 then goes on
  // to the next file.
  if (options_.fatal_warnings > 1 && place.line != 0) fatal(place, std::move(text), kind);
  report(Severity::kError, kind, place, std::move(text));
  status_ = 1;
}

void RunReporter::fatal(const Place& place, std::string text, Diagnostic::Kind kind,
                        std::vector<std::string> macros, int status) {
  report(Severity::kFatal, kind, place, std::move(text), std::move(macros));
  status_ = status;
  has_stopped_ = true;
  throw RunStopped();
}

void RunReporter::exit(int status) {
  if (status != 0) status_ = status;
  has_stopped_ = has_exited_ = true;
  throw RunStopped();
}

void RunReporter::print(std::string_view text) {
  flush();
  host_.write_error(text);
}

void RunReporter::flush() {
  output_.flush();
  debug_.flush();
}

bool RunReporter::resume() {
  if (!has_exited_) has_stopped_ = false;
  return !has_exited_;
}

}  // namespace acm4
