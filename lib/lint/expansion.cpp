#include "lint/expansion.hpp"

#include <algorithm>
#include <climits>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"

namespace acm4::lint {

Expansion::Expansion(const Document& document, Setup setup)
    : document_(document),
      setup_{.folder = document.macros.project(),
             .search_path = document.macros.folders(),
             .stand_in = std::move(setup.stand_in),
             .expansions = setup.expansions},
      trial_(std::move(setup.trial)) {
  if (document.is_configure || trial_) prelude_ = document.macros.prelude();
  record();
  // A command whose output is tested, not used, is usually meant to print nothing.
  if (stop() && stop()->kind != Diagnostic::Kind::kLimit && used_stand_in()) {
    setup_.stand_in.clear();
    record();
  }
  if (stop()) return;
  text_ = dry_run_->output();
  replace_quadrigraphs(text_);
  if (document.is_configure)
    script_ = std::make_unique<syntax::ShellScript>(syntax::parse_shell(text()));
}

void Expansion::record() {
  events_.clear();
  dry_run_ =
      std::make_unique<DryRun>(document_.macros.workspace(), document_.macros.library(), setup_);
  TraceRecorder recorder(document_, dry_run_->engine(), events_);
  run(*dry_run_, recorder);
}

void Expansion::run(DryRun& dry_run, Observer& observer) const {
  Engine& engine = dry_run.engine();
  engine.set_observer(&observer);
  if (document_.language == Language::kPlain) {
    engine.set_quotes(document_.dialect.quotes.open, document_.dialect.quotes.close);
  }
  for (const MacroFile* file : prelude_) dry_run.expand(file->path, file->text);
  const bool is_part = trial_ && !document_.is_configure && document_.language != Language::kPlain;
  const bool is_autoconf = document_.language == Language::kAutoconf;
  if (is_part)
    dry_run.expand("trial", is_autoconf ? "AC_INIT([trial], [1])" : "m4_divert_push([0])");
  dry_run.expand(document_.file.path, document_.file.text);
  if (trial_) dry_run.expand("trial", *trial_);
  if (is_part && !is_autoconf) dry_run.expand("trial", "m4_divert_pop([0])");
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
    lines_.emplace(text_);
  }
  const auto& lines = provenance_->lines();
  const auto line = lines.find(lines_->line_of(offset));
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
