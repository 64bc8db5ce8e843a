#include "diagnostics/gnu_form.hpp"

#include "base/text.hpp"

namespace acm4 {
namespace {

std::string file_and_line(const Location& location) {
  return location.file + ':' + std::to_string(location.line);
}

// "PROGRAM:FILE:LINE: MESSAGE". The message itself says whether it is a warning.
std::string m4_form(std::string_view program, const Diagnostic& diagnostic) {
  std::string text(program);
  if (diagnostic.location.line != 0) text += ':' + file_and_line(diagnostic.location);
  return text + ": " + diagnostic.message + '\n';
}

// "FILE:LINE: error: MESSAGE", or the program's name in place of the file and line.
std::string driver_form(std::string_view program, const Diagnostic& diagnostic) {
  const Location& location = diagnostic.location;
  const std::string prefix =
      (location.line == 0 ? std::string(program) : file_and_line(location)) + ": ";
  std::string message(trim_end(diagnostic.message, "\n"));
  replace_all(message, "\n", '\n' + prefix);
  std::string text = prefix;
  if (diagnostic.severity != Severity::kNote)
    text += is_error(diagnostic.severity) ? error_label(program) : "warning: ";
  text += message + '\n';
  for (const std::string& frame : diagnostic.stack) text += frame + '\n';
  return text;
}

}  // namespace

std::string_view error_label(std::string_view program) {
  return program == "libtoolize" ? "  error: " : "error: ";
}

std::string gnu_form(std::string_view program, const Diagnostic& diagnostic) {
  return diagnostic.speaker == Diagnostic::Speaker::kEngine ? m4_form(program, diagnostic)
                                                            : driver_form(program, diagnostic);
}

std::string cited(std::string_view text) { return std::string("`").append(text) += '\''; }

}  // namespace acm4
