#include "autotools/automake/automake.hpp"

#include <algorithm>
#include <optional>

#include "autotools/autom4te/session.hpp"
#include "autotools/automake/generator.hpp"
#include "autotools/automake/presentation.hpp"
#include "autotools/automake/unsupported.hpp"
#include "autotools/installation/named_tools.hpp"
#include "autotools/installation/pack.hpp"
#include "base/text.hpp"
#include "diagnostics/held_reporter.hpp"

namespace acm4::automake {
namespace {

using namespace autotools;

// The command of an autoconf that the user has named. It is empty if ours is to do the work.
std::string other_autoconf(const Workplace& here) {
  const std::string command = here.variable("AUTOCONF");
  return split(command).size() == 1 && names_own_program(command, "autoconf") ? "" : command;
}

// Gives the status of the expansion. `traces` gets the calls.
int trace(JobSettings job, const std::string& input, Reporter& reporter, std::string& traces) {
  if (std::string command = other_autoconf(job.here); !command.empty()) {
    if (job.safety.safe)
      throw Refusal("--safe refuses to run '" + command + "', which AUTOCONF names");
    for (const std::string& option : trace_options(kTracedMacros))
      command += " " + shell_quoted(option);
    StringSink output;
    int error = 0;
    const int status = job.here.run(command, {}, &output, error);
    traces = std::move(output.text);
    return status;
  }
  job.driver = Driver::kAutoconf;
  job.languages = {"Autoconf"};
  job.files = {input};
  job.warnings.clear();
  const Plan plan = make_plan(job, reporter);
  const Hooks no_hooks;
  DiscardingSink nowhere;
  Session session(plan, reporter, no_hooks, nowhere);
  record_calls(session, kTracedMacros, traces);
  const int status = session.expand();
  return status != 0 ? status : session.report_warnings() ? 0 : 1;
}

void install(const Disk& disk, const AccessPolicy* policy, Outputs& outputs) {
  const Workplace& here = disk.settings.job.here;
  for (const auto& [source, destination] : disk.installations()) {
    if (policy != nullptr) policy->check_project_output(destination);
  }
  for (const auto& [source, destination] : disk.installations()) {
    if (disk.settings.copy || pack_holding(source) != nullptr)
      outputs.add(destination, here.read_file(source), here.state(source)->permissions);
    else
      here.replace_with_link(destination, source);
  }
}

void write(const std::vector<Product>& products, const std::string& input, const Disk& disk,
           const AccessPolicy* policy, const Log& log) {
  const Workplace& here = disk.settings.job.here;
  Outputs outputs(here);
  for (const Product& product : products) {
    if (policy != nullptr) policy->check_project_output(product.name);
    const auto is_newer = [&](const std::string& source) {
      return here.is_outdated_by(product.name, source);
    };
    if (!disk.settings.force && here.file_holds(product.name, product.text) && !is_newer(input) &&
        !is_newer("aclocal.m4") && std::ranges::none_of(product.sources, is_newer)) {
      log.info(product.name + " is up to date");
      continue;
    }
    log.info("writing " + product.name);
    outputs.add(product.name, product.text);
  }
  install(disk, policy, outputs);
  outputs.commit();
}

}  // namespace

int run_automake(const Settings& settings, const Installed& installed, Reporter& reporter,
                 const std::vector<MacroCall>* calls) {
  const Workplace& here = settings.job.here;
  std::string library = settings.library;
  if (library.empty()) library = here.variable("AUTOMAKE_LIBDIR");
  if (library.empty()) library = installed.library;
  if (settings.prints_library) {
    here.console().write(StandardStream::kOutput, library + "\n");
    return 0;
  }
  if (installed.traits == nullptr)
    throw Unsupported("we do not know Automake " + installed.version);
  Log log;
  if (settings.verbose) log.start(reporter.program(), here.console());
  const std::string input =
      here.exists("configure.ac") || !here.exists("configure.in") ? "configure.ac" : "configure.in";
  if (!here.exists(input)) throw Failure("'configure.ac' is required");

  HeldReporter held(reporter);
  std::vector<MacroCall> own_calls;
  if (calls == nullptr) {
    log.info("expanding " + input);
    std::string traces;
    JobSettings job = settings.job;
    // The warnings about configure.ac are left to autoconf.
    if (installed.traits->silences_autoconf) job.here.set_variable("WARNINGS", "none");
    if (const int status = trace(std::move(job), input, held, traces); status != 0) {
      held.release();
      const std::string named = here.variable("AUTOCONF");
      reporter.report({.message = (named.empty() ? "autoconf" : named) +
                                  " failed with exit status: " + std::to_string(status)});
      return status;
    }
    own_calls = read_calls(traces);
  }
  std::optional<AccessPolicy> policy;
  if (settings.job.safety.safe)
    policy.emplace(settings.job.safety.roots, here).admit_folder(library);
  Disk disk(settings, library, policy ? &*policy : nullptr);
  Transcript transcript;
  const std::vector<Product> products =
      generate(input, calls != nullptr ? *calls : own_calls, installed, disk, transcript);
  held.release();
  show(transcript, disk, reporter);
  for (const Message& message : transcript.all()) {
    if (settings.job.witness != nullptr && message.fault != AutomakeFault::kNone)
      settings.job.witness->automake_failed(message.fault, message.subject);
  }
  write(products, input, disk, policy ? &*policy : nullptr, log);
  return transcript.status();
}

}  // namespace acm4::automake
