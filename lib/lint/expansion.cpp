#include "lint/expansion.hpp"

#include <algorithm>
#include <climits>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

class EventRecorder final : public Observer {
 public:
  EventRecorder(std::string_view file, const Engine& engine, std::vector<Expansion::Event>& events)
      : file_(file), engine_(engine), events_(events) {}

  bool traced(const CallEvent& call) override {
    using enum Expansion::Event::Kind;
    constexpr std::size_t kMostEvents = 1'000'000;
    constexpr std::size_t kLongestName = 200;
    // A test in a shell function needs the compiler each time, but says so only the first.
    if (call.name == "AC_REQUIRE_SHELL_FN" && call.position.file == file_ &&
        events_.size() < kMostEvents) {
      events_.push_back({kRequires,
                         "AC_LANG_COMPILER(" + engine_.definition("_AC_LANG").value_or("") + ")",
                         call.position.line});
    }
    const bool requires_macro = call.name == "AC_REQUIRE" || call.name == "m4_require";
    const bool wanted =
        requires_macro || call.name == "m4_provide" || call.name == "AM_CONDITIONAL";
    if (wanted && call.position.file == file_ && !call.arguments.empty() &&
        events_.size() < kMostEvents) {
      events_.push_back({requires_macro              ? kRequires
                         : call.name == "m4_provide" ? kProvides
                                                     : kConditional,
                         std::string(call.arguments[0].text.substr(0, kLongestName)),
                         call.position.line});
    }
    return true;
  }

 private:
  std::string_view file_;
  const Engine& engine_;
  std::vector<Expansion::Event>& events_;
};

}  // namespace

Expansion::Expansion(const Document& document, std::uint64_t expansions)
    : document_(document),
      setup_{.folder = document.macros.project(),
             .search_path = document.macros.folders(),
             .expansions = expansions} {
  if (document.is_configure) prelude_ = document.macros.prelude();
  record();
  // A command whose output is tested, not used, is usually meant to print nothing.
  if (stop() && stop()->kind != Diagnostic::Kind::kLimit && used_stand_in()) {
    setup_.stand_in.clear();
    record();
  }
  if (stop() || !document.is_configure) return;
  text_ = dry_run_->output();
  replace_quadrigraphs(text_);
  script_ = std::make_unique<syntax::ShellScript>(syntax::parse_shell(text()));
}

void Expansion::record() {
  events_.clear();
  dry_run_ =
      std::make_unique<DryRun>(document_.macros.workspace(), document_.macros.library(), setup_);
  EventRecorder recorder(document_.file.path, dry_run_->engine(), events_);
  if (document_.is_configure) {
    for (const char* name :
         {"AC_REQUIRE", "m4_require", "m4_provide", "AM_CONDITIONAL", "AC_REQUIRE_SHELL_FN"}) {
      dry_run_->engine().trace(name);
    }
  }
  run(*dry_run_, recorder);
}

void Expansion::run(DryRun& dry_run, Observer& observer) const {
  Engine& engine = dry_run.engine();
  engine.set_observer(&observer);
  if (document_.language == Language::kPlain) {
    engine.set_quotes(document_.dialect.quotes.open, document_.dialect.quotes.close);
  }
  for (const MacroFile* file : prelude_) dry_run.expand(file->path, file->text);
  dry_run.expand(document_.file.path, document_.file.text);
  dry_run.finish();
  engine.set_observer(nullptr);
}

std::optional<std::string> Expansion::definition(std::string_view name) const {
  return dry_run_->engine().definition(name);
}

Expansion::LineSource Expansion::source_of(std::size_t offset) const {
  if (provenance_ == nullptr) {
    provenance_ = std::make_unique<Provenance>(LineRange{1, INT_MAX});
    DryRun dry_run(document_.macros.workspace(), document_.macros.library(), setup_);
    run(dry_run, *provenance_);
  }
  const auto& lines = provenance_->lines();
  const auto number = 1 + std::ranges::count(std::string_view(text_).substr(0, offset), '\n');
  const auto line = lines.find(static_cast<int>(number));
  if (line == lines.end()) return {};

  // A line's own newline often comes from the file, after the call that wrote the rest of the line.
  const auto is_from_macro = [](const Provenance::Part& part) {
    return part.from.origin != kNoOrigin;
  };
  const auto& parts = line->second;
  const auto last_written = std::find_if(parts.rbegin(), parts.rend(), is_from_macro);
  const Position& from = (last_written != parts.rend() ? *last_written : parts.back()).from;

  LineSource source;
  if (from.file == document_.file.path) source.line = from.line;
  for (Origin at = from.origin; at != kNoOrigin; at = (*provenance_)[at].parent) {
    const CallTree::CallNode& call = (*provenance_)[at];
    // Only the macros that a user would know are worth naming.
    if (!call.is_builtin && !is_sugar(call.name)) source.macros.emplace_back(call.name);
  }
  return source;
}

}  // namespace acm4::lint
