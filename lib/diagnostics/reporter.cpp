#include "diagnostics/reporter.hpp"

#include <new>
#include <system_error>

#include "diagnostics/gnu_form.hpp"

namespace acm4 {

void Reporter::report(const Diagnostic& diagnostic) {
  std::string text = gnu_form(program_, diagnostic);
  if (diagnostic.kind == Diagnostic::Kind::kForbiddenWord &&
      !std::exchange(gave_pattern_hint_, true)) {
    text +=
        "      If this token and others are legitimate, please use m4_pattern_allow.\n"
        "      See the Autoconf documentation.\n";
  }
  write(text);
}

void Reporter::warn(std::string message) {
  report(Diagnostic{.severity = Severity::kWarning, .message = std::move(message)});
}

void Reporter::write(std::string_view text) {
  try {
    console_.write(StandardStream::kErrors, text);
  } catch (const std::system_error&) {
    return;
  }
}

int reporting_errors(Reporter& reporter, const std::function<int()>& job) {
  try {
    return job();
  } catch (const Failure& failure) {
    reporter.report(failure.diagnostic());
  } catch (const std::bad_alloc&) {
    reporter.report(Diagnostic{.message = "memory exhausted"});
  } catch (const std::runtime_error& error) {
    reporter.report(Diagnostic{.message = error.what()});
  }
  return 1;
}

}  // namespace acm4
