// acm4-m4: the stand-in for GNU m4.
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <new>

#include "base/files.hpp"
#include "base/log.hpp"
#include "base/output_file.hpp"
#include "cli/heap.hpp"
#include "diagnostics/terminal_form.hpp"
#include "inspect/live_errors.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"
#include "process.hpp"
#include "settings.hpp"

namespace acm4::m4 {
namespace {

class Run {
 public:
  Run(Process& process, const Settings& settings)
      : process_(process),
        settings_(settings),
        engine_(process, process.output(), settings.options, standard_builtins()) {}

  // Ends the process without taking the engine apart, which would only cost time.
  [[noreturn]] void complete() {
    const int status = expand_all();
    log_.info("finished");
    std::_Exit(status == 0 && (warned_ || process_.lost_errors()) ? EXIT_FAILURE : status);
  }

 private:
  int expand_all() {
    if (settings_.verbose) log_.start(settings_.options.program);
    if (settings_.rich_errors) explain_errors();
    if (settings_.debug_flags) engine_.set_debug_flags(*settings_.debug_flags);
    if (settings_.error_output && !set_debug_file(settings_.error_output)) return EXIT_FAILURE;
    if (settings_.reload_from) {
      log_.info("loading " + *settings_.reload_from);
      engine_.load_frozen(*settings_.reload_from);
    } else {
      engine_.install_builtins();
    }
    if (settings_.options.interactive) std::signal(SIGINT, SIG_IGN);
    for (const cli::Item& step : settings_.steps) {
      if (engine_.stopped()) break;
      if (!take(step)) return EXIT_FAILURE;
    }
    if (!settings_.freeze_to) return engine_.finish();
    if (const auto state = engine_.freeze()) save(*settings_.freeze_to, *state);
    return engine_.status();
  }

  void explain_errors() {
    const inspect::Style style{settings_.options.program, wants_colour(STDERR_FILENO),
                               syntax::Quotes::traditional()};
    engine_.set_observer(&errors_.emplace(sources_, style));
    process_.form = [this](const Diagnostic& message) {
      return errors_->describe(message, engine_);
    };
  }

  // False if the run must end.
  bool take(const cli::Item& step) {
    if (step.name == "debugfile") {
      return set_debug_file(step.has_value ? std::optional(step.value) : std::nullopt);
    }
    if (step.name == "define") {
      const std::string_view both = step.value;
      const std::size_t equals = both.find('=');
      engine_.define(both.substr(0, equals),
                     equals == std::string_view::npos ? "" : both.substr(equals + 1));
    } else if (step.name == "undefine") {
      engine_.undefine(step.value);
    } else if (step.name == "trace") {
      engine_.trace(step.value);
    } else if (step.name == "synclines") {
      engine_.set_sync_lines(true);
    } else if (step.value == "-") {
      log_.info("expanding standard input");
      std::unique_ptr<Reader> input = std::make_unique<FdReader>(STDIN_FILENO, "stdin");
      if (errors_) input = sources_.record("stdin", std::move(input));
      engine_.expand("stdin", std::move(input));
    } else {
      log_.info("expanding " + step.value);
      engine_.expand_file(step.value);
    }
    return true;
  }

  // A failure is a warning, and so ends the run (false) only under -E -E.
  bool set_debug_file(const std::optional<std::string>& path) {
    const int error = engine_.set_debug_file(path);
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

  Process& process_;
  const Settings& settings_;
  inspect::Sources sources_;
  std::optional<inspect::LiveErrors> errors_;
  Engine engine_;
  Log log_;
  bool warned_ = false;  // Under -E.
};

}  // namespace
}  // namespace acm4::m4

int main(int argc, char** argv) {
  acm4::prepare_heap();
  using namespace acm4;
  const std::string program = argc > 0 ? argv[0] : "acm4-m4";
  m4::Process process(program);
  try {
    m4::Settings settings =
        m4::read_settings(program, cli::arguments(argc, argv), std::getenv("M4PATH"));
    settings.options.at_terminal = isatty(STDOUT_FILENO) != 0;
    for (const std::string& warning : settings.warnings) process.say(warning);
    if (settings.reply.empty()) m4::Run(process, settings).complete();
    process.output().write(settings.reply);
    return EXIT_SUCCESS;
  } catch (const cli::UsageError& error) {
    process.write_error(cli::usage_message(program, error));
  } catch (const std::bad_alloc&) {
    process.say("memory exhausted");
  } catch (const std::exception& error) {
    process.say(error.what());
  }
  return EXIT_FAILURE;
}
