#include "autotools/autom4te/autom4te.hpp"
#include "autotools/installation/library.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

std::string default_input(const JobSettings& settings, Reporter& reporter) {
  if (!settings.here.exists("configure.ac")) {
    if (!settings.here.exists("configure.in")) throw Failure("no input file");
    return "configure.in";
  }
  if (settings.here.exists("configure.in")) {
    const std::optional<Library> library = look_for_library(settings.macro_dir);
    const std::string stop = !library || library->traits().autoconf_is_shell_script ? "." : "";
    reporter.warn("both 'configure.ac' and 'configure.in' are present" + stop);
    reporter.warn("proceeding with 'configure.ac'" + stop);
  }
  return "configure.ac";
}

}  // namespace

int run_autoconf(JobSettings settings, Reporter& reporter, const Hooks& hooks) {
  return reporting_errors(reporter, [&] {
    const bool tracing = !settings.traces.empty();
    if (settings.files.empty()) {
      settings.files.push_back(default_input(settings, reporter));
      if (!settings.output && !tracing) settings.output = "configure";
    }
    settings.driver = Driver::kAutoconf;
    settings.languages = {"Autoconf"};
    settings.trailer = !tracing;
    return run(settings, reporter, hooks);
  });
}

}  // namespace acm4::autotools
