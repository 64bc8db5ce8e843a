#include "autotools/autom4te/session.hpp"

#include <unistd.h>

#include <algorithm>

#include "autotools/autom4te/command_environment.hpp"
#include "autotools/autom4te/decoding_reader.hpp"
#include "autotools/autom4te/depfile.hpp"
#include "autotools/autom4te/native_forms.hpp"
#include "autotools/autom4te/witness.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/m4sugar_error.hpp"
#include "m4/builtins/standard.hpp"

namespace acm4::autotools {
namespace {

// The engine reports a Refusal with the file and line that led to it.
template <typename Check>
void as_refusal(const Check& check) {
  try {
    check();
  } catch (const std::runtime_error& error) {
    throw Refusal(error.what());
  }
}

// Passes text on, and keeps the start of it for the witness.
class OverheardSink final : public Sink {
 public:
  explicit OverheardSink(Sink& next) : next_(next) {}

  void write(std::string_view bytes) override {
    start.append(bytes.substr(0, Witness::kLongestAnswer - start.size()));
    next_.write(bytes);
  }

  std::string start;

 private:
  Sink& next_;
};

}  // namespace

std::unique_ptr<Reader> Session::SessionHost::open(const std::string& path, Use use, int& error) {
  std::unique_ptr<Reader> reader = SystemHost::open(path, use, error);
  session_.note_file(path, reader != nullptr);
  if (!reader) return nullptr;
  if (use != Use::kFrozen) as_refusal([&] { session_.outputs_.protect(path); });
  if (use != Use::kInput) return reader;
  return session_.decoded(std::move(reader));
}

int Session::SessionHost::run(const std::string& command, Sink* captured, int& error) {
  session_.ran_commands_ = true;
  Witness* const witness = session_.plan_.settings.witness;
  if (witness == nullptr) return SystemHost::run(command, captured, error);
  std::optional<OverheardSink> answer;
  const int status =
      SystemHost::run(command, captured != nullptr ? &answer.emplace(*captured) : nullptr, error);
  witness->ran(command, session_.engine_.position().location(), status,
               answer ? std::optional(answer->start) : std::nullopt);
  return status;
}

void Session::SessionHost::write_error(std::string_view text) {
  if (session_.plan_.settings.witness != nullptr && !trim_start(text).empty()) {
    session_.last_error_ = parse_m4sugar_error(text).value_or(Diagnostic{
        .location = session_.engine_.position().location(), .message = std::string(text)});
  }
  session_.reporter_.print(text);
}

std::unique_ptr<Sink> Session::SessionHost::append_to(const std::string& path, int& error) {
  as_refusal([&] { session_.outputs_.add_log(path); });
  return SystemHost::append_to(path, error);
}

void Session::SessionHost::check_in() {
  SystemHost::check_in();
  if (session_.hooks_.check_in) session_.hooks_.check_in();
}

void Session::SessionHost::report(const Diagnostic& message) {
  if (!session_.lenient_ && !session_.plan_.settings.lenient_until.empty() &&
      autom4te_engine_options().fatal_warnings > 0) {
    session_.warned_strictly_ = true;
  }
  session_.last_error_ = message;
  session_.reporter_.report(message);
}

Session::Session(const Plan& plan, Reporter& reporter, const Hooks& hooks, Sink& output)
    : plan_(plan),
      reporter_(reporter),
      hooks_(hooks),
      lenient_(!plan.settings.lenient_until.empty()),
      files_read_(plan.config_files),
      names_budget_("the names of the files", plan.settings.engine.limits.text_bytes),
      outputs_(plan.settings.here),
      warnings_(plan.warnings, plan.traits(), plan.settings.engine.limits.text_bytes),
      watcher_(hooks.observer),
      system_(*this, output),
      wrapper_(hooks.wrap_host ? hooks.wrap_host(system_, output) : nullptr),
      host_(wrapper_ ? *wrapper_ : system_, plan.settings.safety,
            plan.policy ? &*plan.policy : nullptr, [this](const std::string& text) { note(text); }),
      engine_(host_, output, plan.settings.engine, standard_builtins()) {
  if (plan.settings.verbose) log_.start(reporter.program(), plan.settings.here.console());
  system_.set_log(log_);
  if (plan.library) log_.info(plan.library->description());
  for (const std::string& file : plan.config_files) log_.info("languages from " + file);
  engine_.set_native_library(autoconf_native_library());
  engine_.set_observer(&watcher_);
  if (!lenient_) engine_.set_debug_flags("aflq");
  system_.set_command_environment(command_environment(plan.settings.driver, plan.traits()));
  for (const std::string& file : plan.config_files) outputs_.protect(file);
  for (const std::string& file : plan.inputs) {
    file == "-" ? outputs_.protect(STDIN_FILENO, "on standard input") : outputs_.protect(file);
  }
  check_named_outputs();
}

// What can be refused before the expansion is, so that no command runs and no text is printed.
void Session::check_named_outputs() {
  const JobSettings& settings = plan_.settings;
  const std::string output = settings.writes_to_stdout() ? "" : *settings.output;
  for (const std::string& path : {output, settings.depfile, settings.save_state}) {
    if (path.empty()) continue;
    if (plan_.policy) plan_.policy->check_output(path);
    outputs_.check(path);
  }
}

std::unique_ptr<Reader> Session::decoded(std::unique_ptr<Reader> reader) const {
  const JobSettings& settings = plan_.settings;
  if (settings.keep_bytes) return reader;
  return std::make_unique<DecodingReader>(std::move(reader), settings.engine.limits.text_bytes);
}

// A loop may open one file many times, and it is listed once.
void Session::note_file(const std::string& path, bool was_opened) {
  if (!listed_files_.emplace(path, was_opened).second) return;
  names_budget_.spend_on_entry(2 * path.size());
  (was_opened ? files_read_ : files_missed_).push_back(path);
}

void Session::note(const std::string& text) {
  reporter_.report(Diagnostic{
      .severity = Severity::kNote, .location = engine_.position().location(), .message = text});
}

void Session::watch(const std::string& macro, Watcher::TraceHandler handler) {
  watcher_.add(macro, std::move(handler));
  watched_.push_back(macro);
}

Engine& Session::start() {
  const TimedStep step(log_, "loading the macros");
  watch("_m4_warn", [this](const CallEvent& call) {
    warnings_.add(call);
    if (plan_.settings.engine.interactive) report_warnings();
  });
  if (lenient_) watch(plan_.settings.lenient_until, [this](const CallEvent&) { lenient_ = false; });
  if (!plan_.frozen.empty()) {
    engine_.load_frozen(plan_.frozen);
    engine_.undefine("__m4_version__");  // It would speak for the m4 that froze the state.
  } else if (hooks_.start) {
    hooks_.start(engine_);
  } else {
    engine_.install_builtins();
  }
  for (const std::string& macro : watched_) engine_.trace(macro);
  if (hooks_.prepare) hooks_.prepare(engine_);
  return engine_;
}

void Session::read_inputs() {
  std::size_t left = plan_.inputs.size();
  for (const std::string& name : plan_.inputs) {
    InputFile input{name, nullptr, --left};
    if (name == "-") {
      input.name = "stdin";
      input.reader = hooks_.open_stdin
                         ? hooks_.open_stdin()
                         : decoded(std::make_unique<FdReader>(STDIN_FILENO, "standard input"));
    }
    hooks_.read ? hooks_.read(engine_, input) : input.expand(engine_);
  }
}

int Session::expand() {
  start();
  const TimedStep step(log_, "expanding");
  read_inputs();
  if (plan_.settings.save_state.empty()) {
    engine_.finish();
  } else {
    state_ = engine_.freeze();
  }
  return check_status();
}

int Session::check_status() {
  const int status = std::max(engine_.status(), warned_strictly_ ? 1 : 0);
  if (status != 0 && !lenient_) {
    if (plan_.settings.witness != nullptr) plan_.settings.witness->stopped(last_error_, engine_);
    reporter_.report(
        Diagnostic{.kind = Diagnostic::Kind::kEngineFailed,
                   .message = "m4 failed with exit status: " + std::to_string(status)});
  }
  return status;
}

std::optional<std::string> Session::read(const std::string& path, int& error) {
  const std::unique_ptr<Reader> reader = host_.open(path, Host::Use::kInput, error);
  if (!reader) return std::nullopt;
  return read_all(*reader);
}

void Session::commit(const std::string& target) {
  const JobSettings& settings = plan_.settings;
  const TimedStep step(log_, "writing");
  check_named_outputs();
  if (state_) outputs_.add(settings.save_state, *state_);
  if (!settings.depfile.empty()) outputs_.add(settings.depfile, depfile_text(target, files_read_));
  if (hooks_.add_outputs) hooks_.add_outputs(outputs_);
  outputs_.commit();
}

}  // namespace acm4::autotools
