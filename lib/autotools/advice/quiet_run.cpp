#include "autotools/advice/quiet_run.hpp"

#include <algorithm>

#include "autotools/autom4te/autom4te.hpp"

namespace acm4::advice {
namespace {

class SilentConsole final : public Console {
 public:
  void write(StandardStream /*stream*/, std::string_view /*text*/) override {}
  bool is_direct() const override { return false; }
  bool take_over() override { return false; }
};

struct NewCommand {};

class RepeatingHost final : public Host {
 public:
  RepeatingHost(Host& machine, const Evidence& first_run)
      : machine_(machine), first_run_(first_run) {}

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override {
    return machine_.open(path, use, error);
  }
  int run(const std::string& command, Sink* captured, int& /*error*/) override {
    const auto found = first_run_.commands.find(command);
    if (found == first_run_.commands.end()) throw NewCommand();
    if (captured != nullptr) captured->write(found->second.answer.value_or(""));
    return found->second.status;
  }
  void make_temporary(std::string& /*name*/, int& /*error*/) override {}
  std::unique_ptr<Sink> append_to(const std::string& /*path*/, int& /*error*/) override {
    return std::make_unique<DiscardingSink>();
  }
  void check_in() override { machine_.check_in(); }
  void write_error(std::string_view text) override { machine_.write_error(text); }
  void report(const Diagnostic& message) override { machine_.report(message); }

 private:
  Host& machine_;
  const Evidence& first_run_;
};

}  // namespace

bool gets_through(autotools::JobSettings job, const Evidence& first_run) {
  // A pipe cannot be read again.
  const auto is_file = [&job](const std::string& name) { return job.here.is_regular_file(name); };
  if (!first_run.has_all_commands || !std::ranges::all_of(job.files, is_file)) return false;
  SilentConsole console;
  job.here.set_console(console);
  job.output.reset();
  job.depfile = job.save_state = "";
  job.warnings = {"none"};
  job.verbose = false;
  Reporter reporter("", console);
  DiscardingSink nowhere;
  const auto wrap_host = [&first_run](Host& machine, Sink& /*output*/) {
    return std::make_unique<RepeatingHost>(machine, first_run);
  };
  try {
    return autotools::run(job, reporter, {.output = &nowhere, .wrap_host = wrap_host}) == 0;
  } catch (const NewCommand&) {
    return true;
  }
}

}  // namespace acm4::advice
