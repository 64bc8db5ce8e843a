// One engine at work on a plan, with the host that the plan calls for.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "autotools/autom4te/autom4te.hpp"
#include "autotools/autom4te/memory_budget.hpp"
#include "autotools/autom4te/plan.hpp"
#include "autotools/autom4te/watcher.hpp"
#include "base/log.hpp"
#include "base/outputs.hpp"
#include "m4/host/safe_host.hpp"
#include "m4/host/system_host.hpp"

namespace acm4::autotools {

// The arguments of the constructor must outlive it.
class Session {
 public:
  // `output` takes what the engine writes, and what `syscmd` prints.
  Session(const Plan& plan, Reporter& reporter, const Hooks& hooks, Sink& output);

  // Traces `macro`, and gives each of its calls to `handler`.
  void watch(const std::string& macro, Watcher::TraceHandler handler);

  // Gives the engine its first macros.
  Engine& start();
  // Expands the plan's files. What is left is to finish or freeze the engine.
  void read_inputs();
  // All three, with finish(). A status that is not 0 has been reported.
  int expand();
  // Reports the engine's status if it is not 0, and gives it.
  int check_status();

  // Whether JobSettings::lenient_until still holds.
  bool is_lenient() const { return lenient_; }

  // Reports the calls of `m4_warn`. False if they fail the run.
  bool report_warnings() { return warnings_.report(reporter_); }

  // The text of a file, as the engine would get it. Nothing on failure, with an errno value.
  std::optional<std::string> read(const std::string& path, int& error);

  const std::vector<std::string>& files_read() const { return files_read_; }
  // The files that the input looked for, but that could not be opened.
  const std::vector<std::string>& files_missed() const { return files_missed_; }
  bool ran_commands() const { return ran_commands_; }

  // The files that the run writes. Each file that it reads as source is protected there.
  Outputs& outputs() { return outputs_; }
  // Adds the frozen state and the dependency file, if they are asked for, and then writes all the
  // outputs. `target` is the file that the dependency file is about.
  void commit(const std::string& target);

  const Log& log() const { return log_; }
  const Limits& limits() const { return plan_.settings.engine.limits; }
  const Engine& engine() const { return engine_; }

 private:
  // This machine, with files decoded and listed, and messages sent to the reporter.
  class SessionHost final : public SystemHost {
   public:
    SessionHost(Session& session, Sink& output)
        : SystemHost("", &output, session.plan_.settings.here), session_(session) {}
    std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
    int run(const std::string& command, Sink* captured, int& error) override;
    std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
    void write_error(std::string_view text) override;
    void check_in() override;
    void report(const Diagnostic& message) override;

   private:
    Session& session_;
  };

  std::unique_ptr<Reader> decoded(std::unique_ptr<Reader> reader) const;
  void check_named_outputs();
  void note_file(const std::string& path, bool was_opened);
  void note(const std::string& text);

  const Plan& plan_;
  Reporter& reporter_;
  const Hooks& hooks_;
  bool lenient_;
  bool warned_strictly_ = false;  // The engine has spoken since a lenient start ended.
  Log log_;
  std::vector<std::string> files_read_;
  std::vector<std::string> files_missed_;
  std::set<std::pair<std::string, bool>> listed_files_;
  MemoryBudget names_budget_;
  bool ran_commands_ = false;
  Diagnostic last_error_;  // It is for the witness.
  Outputs outputs_;
  std::vector<std::string> watched_;
  std::optional<std::string> state_;
  WarningLog warnings_;
  Watcher watcher_;
  SessionHost system_;
  std::unique_ptr<Host> wrapper_;  // Null without Hooks::wrap_host.
  SafeHost host_;
  Engine engine_;
};

}  // namespace acm4::autotools
