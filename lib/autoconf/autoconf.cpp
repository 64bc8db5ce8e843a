#include "autoconf/paths.hpp"
#include "autoconf/run.hpp"

namespace acm4::autoconf {
namespace {

std::string default_input(Reporter& reporter) {
  if (!exists("configure.ac")) {
    if (!exists("configure.in")) throw Failure("no input file");
    return "configure.in";
  }
  if (exists("configure.in")) {
    reporter.warn("both 'configure.ac' and 'configure.in' are present.");
    reporter.warn("proceeding with 'configure.ac'.");
  }
  return "configure.ac";
}

}  // namespace

int run_autoconf(Settings settings, Reporter& reporter, const Hooks& hooks) {
  return reporting_errors(reporter, [&] {
    const bool tracing = !settings.traces.empty();
    if (settings.files.empty()) {
      settings.files.push_back(default_input(reporter));
      if (!settings.output && !tracing) settings.output = "configure";
    }
    settings.driver = Driver::kAutoconf;
    settings.languages = {"Autoconf"};
    settings.trailer = !tracing;
    return run(settings, reporter, hooks);
  });
}

}  // namespace acm4::autoconf
