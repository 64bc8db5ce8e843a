#include "autoconf/notice.hpp"

#include <unistd.h>

#include <system_error>

#include "autoconf/text.hpp"
#include "source/files.hpp"

namespace acm4::autoconf {
namespace {

std::string_view label(Notice::Severity severity) {
  if (severity == Notice::Severity::kNote) return "";
  return severity == Notice::Severity::kWarning ? "warning: " : "error: ";
}

}  // namespace

void Reporter::report(const Notice& notice) {
  const Place& place = notice.place;
  const std::string prefix =
      (place.line == 0 ? program_ : place.file + ":" + std::to_string(place.line)) + ": ";
  std::string text = prefix;
  text += label(notice.severity);
  for (const char byte : trim_end(notice.text, "\n")) {
    text += byte;
    if (byte == '\n') text += prefix;
  }
  text += '\n';
  for (const std::string& frame : notice.stack) text += frame + '\n';
  if (notice.kind == Notice::Kind::kForbidden && !std::exchange(gave_pattern_hint_, true)) {
    text +=
        "      If this token and others are legitimate, please use m4_pattern_allow.\n"
        "      See the Autoconf documentation.\n";
  }
  write(text);
}

void Reporter::report(const Message& message) { write(gnu_form(program_, message)); }

void Reporter::warn(std::string text) {
  report(Notice{.severity = Notice::Severity::kWarning, .text = std::move(text)});
}

void Reporter::write(std::string_view text) {
  try {
    FdSink(STDERR_FILENO, "standard error").write(text);
  } catch (const std::system_error&) {
    return;
  }
}

}  // namespace acm4::autoconf
