#include "autoconf/session.hpp"

#include <unistd.h>

#include <algorithm>

#include "autoconf/decoding_reader.hpp"
#include "autoconf/depfile.hpp"
#include "autoconf/paths.hpp"
#include "builtins/standard.hpp"
#include "source/files.hpp"

namespace acm4::autoconf {

std::unique_ptr<Reader> Session::Machine::open(const std::string& path, Use use, int& error) {
  std::unique_ptr<Reader> reader = SystemHost::open(path, use, error);
  if (!reader) return nullptr;
  session_.log_.info("reading " + path);
  session_.files_read_.push_back(path);
  if (use == Use::kVerbatim) return reader;
  return session_.decoded(std::move(reader));
}

void Session::Machine::report(const Message& message) {
  if (!session_.lenient_ && !session_.plan_.settings.lenient_until.empty()) {
    session_.warned_strictly_ = true;
  }
  session_.reporter_.report(message);
}

Session::Session(const Plan& plan, Reporter& reporter, const Hooks& hooks, Sink& output)
    : plan_(plan),
      reporter_(reporter),
      hooks_(hooks),
      lenient_(!plan.settings.lenient_until.empty()),
      files_read_(plan.config_files),
      warnings_(plan.warnings, plan.settings.engine.limits.text_bytes),
      watcher_(hooks.observer),
      machine_(*this, output),
      wrapper_(hooks.wrap_host ? hooks.wrap_host(machine_, output) : nullptr),
      host_(wrapper_ ? *wrapper_ : machine_, plan.settings.safety,
            plan.sandbox ? &*plan.sandbox : nullptr,
            [this](const std::string& text) { note(text); }),
      engine_(host_, output, plan.settings.engine, standard_builtins()) {
  if (plan.settings.verbose) log_.start(reporter.program());
  if (plan.library) log_.info("Autoconf " + plan.library->version + " in " + plan.library->folder);
  for (const std::string& file : plan.config_files) log_.info("languages from " + file);
  engine_.set_observer(&watcher_);
  if (!lenient_) engine_.set_debug_flags("aflq");
}

std::unique_ptr<Reader> Session::decoded(std::unique_ptr<Reader> reader) const {
  const Settings& settings = plan_.settings;
  if (settings.keep_bytes) return reader;
  return std::make_unique<DecodingReader>(std::move(reader), settings.engine.limits.text_bytes);
}

void Session::note(const std::string& text) {
  reporter_.report(Notice{
      .severity = Notice::Severity::kNote, .place = place_of(engine_.position()), .text = text});
}

void Session::watch(const std::string& macro, Watcher::Handler handler) {
  watcher_.add(macro, std::move(handler));
  watched_.push_back(macro);
}

Engine& Session::start() {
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
    Input input{name, nullptr, --left};
    if (name == "-") {
      input.name = "stdin";
      input.reader = decoded(std::make_unique<FdReader>(STDIN_FILENO, "standard input"));
    }
    hooks_.read ? hooks_.read(engine_, input) : input.expand(engine_);
  }
}

int Session::expand() {
  start();
  read_inputs();
  if (plan_.settings.save_state.empty()) {
    engine_.finish();
  } else {
    state_ = engine_.freeze();
  }
  log_.info("expanded");
  return check_status();
}

int Session::check_status() {
  const int status = std::max(engine_.status(), warned_strictly_ ? 1 : 0);
  if (status != 0 && !lenient_) {
    reporter_.report(Notice{.kind = Notice::Kind::kStopped,
                            .text = "m4 failed with exit status: " + std::to_string(status)});
  }
  return status;
}

std::optional<std::string> Session::read(const std::string& path, int& error) {
  const std::unique_ptr<Reader> reader = host_.open(path, Host::Use::kInput, error);
  if (!reader) return std::nullopt;
  return read_all(*reader);
}

bool Session::is_stale(const std::string& path) const {
  return std::ranges::any_of(files_read_,
                             [&path](const std::string& file) { return is_not_older(file, path); });
}

void Session::write_state() const {
  if (!state_) return;
  const std::string& path = plan_.settings.save_state;
  if (plan_.sandbox) plan_.sandbox->check_output(path);
  replace_file(path, *state_);
}

void Session::write_depfile(const std::string& target) const {
  const std::string& depfile = plan_.settings.depfile;
  if (depfile.empty()) return;
  if (plan_.sandbox) plan_.sandbox->check_output(depfile);
  replace_file(depfile, depfile_text(target, files_read_));
}

}  // namespace acm4::autoconf
