// A whole file, expanded as Autoconf would after aclocal, with no command run.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lint/document.hpp"
#include "lint/trace_events.hpp"
#include "provenance/provenance.hpp"
#include "workspace/dry_run.hpp"

namespace acm4::lint {

// How many calls an expansion may make. If a fault is known that may run away, there is no use in
// waiting long for it.
inline constexpr std::uint64_t kMostCalls = 30'000'000;
inline constexpr std::uint64_t kMostCallsAfterFault = 5'000'000;

class HeadStart;

class Expansion {
 public:
  using Event = TraceEvent;

  struct Setup {
    // It gives up after this many macro calls that read nothing from a file.
    std::uint64_t expansions = DryRun::Setup().expansions;
    std::string stand_in = DryRun::Setup().stand_in;  // What each command prints.
    // If it is set, the file is expanded where its text reaches the output, as a part of a script,
    // and this text follows it.
    std::optional<std::string> trial{};
  };

  // Where a line of the script came from.
  struct LineSource {
    int line = 0;  // The line of the linted file, or 0 if it came from none of them.
    std::vector<std::string> macros;  // The macros whose expansions held it, the innermost first.
  };

  // `head_start` may be null.
  Expansion(const Document& document, Setup setup, HeadStart* head_start = nullptr);

  const std::optional<Diagnostic>& stop() const { return dry_run_->stop(); }
  const std::optional<Diagnostic>& complaint() const { return dry_run_->complaint(); }
  // Whether some text was a stand-in for the output of a command.
  bool used_stand_in() const { return dry_run_->captured_a_command(); }
  std::optional<std::string> definition(std::string_view name) const;
  // The output, unless the expansion has stopped.
  const std::string& text() const { return text_; }
  // Null unless the file is a configure.ac that was expanded to its end.
  const syntax::ShellScript* script() const { return script_.get(); }
  // What a configure.ac has done, as far as it got.
  const std::vector<Event>& events() const { return events_; }

  // Expands the file again, several times more slowly, the first time that it is called.
  LineSource source_of(std::size_t offset) const;

 private:
  void record(HeadStart* head_start);
  // With `done`, the engine has read the prelude and that much of the file already.
  void run(DryRun& dry_run, Observer* observer, std::optional<std::size_t> done = {}) const;

  const Document& document_;
  DryRun::Setup setup_;
  std::optional<std::string> trial_;
  std::vector<const MacroFile*> prelude_;
  std::vector<Event> events_;
  std::string text_;
  std::unique_ptr<DryRun> dry_run_;
  std::unique_ptr<syntax::ShellScript> script_;
  mutable std::unique_ptr<Provenance> provenance_;
  mutable std::optional<LineIndex> lines_;
};

DryRun::Setup dry_run_setup(const Document& document, const Expansion::Setup& setup);

}  // namespace acm4::lint
