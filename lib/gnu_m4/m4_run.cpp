#include "gnu_m4/m4_run.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <cstring>

#include "autotools/autom4te/native_forms.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/output_file.hpp"
#include "diagnostics/terminal_form.hpp"
#include "gnu_m4/process_host.hpp"
#include "inspect/live_errors.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"

namespace acm4::gnu_m4 {
namespace {

class M4Run {
 public:
  M4Run(ProcessHost& process, const M4Settings& settings)
      : process_(process),
        settings_(settings),
        engine_(process, process.output(), settings.options, standard_builtins()) {
    engine_.set_native_library(autoconf_native_library());
  }

  [[noreturn]] void complete() {
    const int status = expand_all();
    log_.info("finished");
    std::_Exit(status == 0 && (warned_ || process_.lost_errors()) ? EXIT_FAILURE : status);
  }

 private:
  int expand_all() {
    if (settings_.verbose) log_.start(settings_.options.program);
    process_.set_log(log_);
    if (settings_.forms.rich_errors == true) explain_errors();
    if (settings_.debug_flags) engine_.set_debug_flags(*settings_.debug_flags);
    if (settings_.error_output && !take({SetupStep::Kind::kDebugFile, settings_.error_output}))
      return EXIT_FAILURE;
    if (settings_.reload_from) {
      log_.info("loading " + *settings_.reload_from);
      engine_.load_frozen(*settings_.reload_from);
    } else {
      engine_.install_builtins();
    }
    if (settings_.options.interactive) std::signal(SIGINT, SIG_IGN);
    for (const auto& step : settings_.steps) {
      if (engine_.stopped()) break;
      if (const auto* const file = std::get_if<std::string>(&step)) {
        expand(*file);
      } else if (!take(std::get<SetupStep>(step))) {
        return EXIT_FAILURE;
      }
    }
    if (!settings_.freeze_to) return engine_.finish();
    if (const auto state = engine_.freeze()) save(*settings_.freeze_to, *state);
    return engine_.status();
  }

  void explain_errors() {
    const inspect::Style style{settings_.options.program, wants_colour(STDERR_FILENO),
                               syntax::Quotes::traditional(),
                               settings_.forms.is_short_on(STDERR_FILENO)};
    engine_.set_observer(&errors_.emplace(sources_, style));
    process_.set_form(
        [this](const Diagnostic& message) { return errors_->describe(message, engine_); });
  }

  void expand(const std::string& file) {
    if (file != "-") {
      log_.info("expanding " + file);
      return engine_.expand_file(file);
    }
    log_.info("expanding standard input");
    std::unique_ptr<Reader> input = std::make_unique<FdReader>(STDIN_FILENO, "stdin");
    if (errors_) input = sources_.record("stdin", std::move(input));
    engine_.expand("stdin", std::move(input));
  }

  // A debug file that cannot be opened is a warning, which ends the run only under -E -E. The
  // result is false if the run must end.
  bool take(const SetupStep& step) {
    const int error = take_step(engine_, step);
    if (error == 0) return true;
    // GNU m4 names the file of -o here, even when it is that of --debugfile that failed.
    process_.say("cannot set debug file `" + settings_.error_output.value_or("stderr") +
                 "': " + std::strerror(error));
    warned_ = settings_.options.fatal_warnings > 0;
    return settings_.options.fatal_warnings < 2;
  }

  void save(const std::string& path, std::string_view state) {
    log_.info("freezing to " + path);
    std::string complaint = "cannot open `" + path + "'";
    try {
      OutputFile file(path, std::nullopt, Links::kFollow);
      complaint = "unable to create frozen state";
      file.write(state);
      file.commit();
    } catch (const std::system_error& error) {
      throw StreamFailure(complaint, error);
    }
  }

  ProcessHost& process_;
  const M4Settings& settings_;
  inspect::Sources sources_;
  std::optional<inspect::LiveErrors> errors_;
  Engine engine_;
  Log log_;
  bool warned_ = false;  // Under -E.
};

}  // namespace

void run_and_exit(const M4Settings& settings) {
  ProcessHost process(settings.options.program);
  for (const std::string& warning : settings.warnings) process.say(warning);
  M4Run(process, settings).complete();
}

}  // namespace acm4::gnu_m4
