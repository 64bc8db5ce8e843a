// A whole file, expanded as Autoconf would after aclocal, with no command run.
#pragma once

#include <functional>
#include <future>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "provenance/output_map.hpp"
#include "shell/tree.hpp"
#include "workspace/dry_run.hpp"
#include "workspace/macro_scope.hpp"

namespace acm4::lint {

using shell::Span;

// A stretch of one of the user's files.
struct FileSpan {
  const MacroFile* file = nullptr;
  Span span{};
};

// The command that an expansion has for a macro that is not installed.
inline constexpr std::string_view kMissingMacro = "acm4_missing_macro";

class Expansion {
 public:
  using Call = OutputMap::Call;

  struct Setup {
    bool is_configure = false;  // The file gives a whole script.
    // It gives up after this many macro calls that read nothing from a file.
    std::uint64_t expansions = DryRun::Setup().expansions;
    std::string stand_in = DryRun::Setup().stand_in;  // What each command prints.
    // If it is set, the file is expanded where its text reaches the output, as a part of a script,
    // and this text follows it.
    std::optional<std::string> trial{};
    // If it is set, the expansion learns where its bytes came from, as far as they are in the files
    // that pass this test. That takes about three times as long.
    std::function<bool(const MacroFile&)> is_users{};
    const MacroFile* substitute = nullptr;      // It takes the place of the file with its path.
    const LoadedLibrary* library = nullptr;     // It takes the place of the scope's.
    std::vector<std::string> missing_macros{};  // Each is defined as kMissingMacro.
  };

  // It expands the file of `scope`, which must outlive it.
  Expansion(const MacroScope& scope, Setup setup);

  const Setup& setup() const { return setup_; }
  const std::optional<Diagnostic>& stop() const { return dry_run_->stop(); }
  const std::optional<Diagnostic>& complaint() const { return dry_run_->complaint(); }
  // Whether some text was a stand-in for the output of a command.
  bool used_stand_in() const { return dry_run_->captured_a_command(); }
  std::optional<std::string> definition(std::string_view name) const;
  std::vector<const MacroFile*> files() const;

  // The output, unless the expansion has stopped.
  const std::string& text() const { return text_; }
  // Null unless a configure.ac, or a trial of Autoconf's macros, was expanded to its end.
  const shell::Script* script() const;

  // The rest needs Setup::is_users. Spans and offsets are those of text().

  const LargeDeque<Call>& calls() const { return map_->calls(); }
  const Call& call(Origin origin) const { return map_->calls()[origin]; }
  // The calls of each macro.
  const auto& macros() const { return map_->macros(); }
  const OutputMap::Macro& macro(std::string_view name) const;
  // The innermost call that has given the byte.
  Origin origin_at(std::size_t offset) const { return map_->piece_at(offset).origin; }
  // Whether the byte is among the checks, and not in what Autoconf has put before them.
  bool is_in_body(std::size_t offset) const { return map_->piece_at(offset).diversion >= body_; }
  Spot spot_at(std::size_t offset) const { return map_->spot_at(offset); }
  bool is_users(std::size_t offset) const { return spot_at(offset) != kNoSpot; }
  // Whether a span has any byte of the user's.
  bool has_users_text(Span span) const;

  // The innermost of this call and those around it that has one of these names, or kNoOrigin. The
  // search ends at a requirement, whose text does not stand where it was required.
  Origin enclosing(Origin origin, std::string_view names) const;
  // The innermost that the user has written, and that is not one of m4sugar's.
  Origin users_call(Origin origin) const;

  // Where the user has written the start of a span. It is as long as the two texts run side by
  // side.
  std::optional<FileSpan> source_of(Span span) const;
  // Where the name of a call is written, and the same for users_call(), or else for the user's call
  // of m4sugar.
  std::optional<FileSpan> source_of_name(Origin origin) const;
  std::optional<FileSpan> source_of_call(Origin origin) const;
  // It is source_of() if there is one, and otherwise the user's call that has led to the span.
  std::optional<FileSpan> nearest_source(Span span) const;
  // What each call that the user has written gives where it stands, without its requirements.
  std::map<Origin, Span> texts_of_users_calls() const;
  // The stretches of the user's files that are in the text or name a call, in order and apart.
  std::map<const MacroFile*, std::vector<Span>> used_text() const;

 private:
  void run(std::uint64_t most_calls, bool is_watched);
  std::optional<FileSpan> source_at(Spot spot, std::size_t size) const;

  const MacroScope& scope_;
  Setup setup_;
  std::unique_ptr<OutputMap> map_;
  std::unique_ptr<DryRun> dry_run_;
  int body_ = 0;
  std::string text_;
  mutable std::unique_ptr<shell::Script> script_;
};

// An expansion that another thread is making. It may be without one: see valid().
using ComingExpansion = std::shared_future<const Expansion*>;

}  // namespace acm4::lint
