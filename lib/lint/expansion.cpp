#include "lint/expansion.hpp"

#include <algorithm>
#include <climits>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "lint/head_start.hpp"

namespace acm4::lint {

DryRun::Setup dry_run_setup(const Document& document, const Expansion::Setup& setup) {
  return {document.macros.project(), document.macros.folders(), setup.stand_in, setup.expansions};
}

Expansion::Expansion(const Document& document, Setup setup, HeadStart* head_start)
    : document_(document), setup_(dry_run_setup(document, setup)), trial_(std::move(setup.trial)) {
  if (document.is_configure || trial_) prelude_ = document.macros.prelude();
  record(head_start);
  // A command whose output is tested, not used, is usually meant to print nothing.
  if (stop() && stop()->kind != Diagnostic::Kind::kLimit && used_stand_in()) {
    setup_.stand_in.clear();
    record(nullptr);
  }
  if (stop()) return;
  text_ = dry_run_->output();
  replace_quadrigraphs(text_);
  if (document.is_configure)
    script_ = std::make_unique<syntax::ShellScript>(syntax::parse_shell(text()));
}

void Expansion::record(HeadStart* head_start) {
  auto progress = head_start != nullptr ? head_start->take(document_, setup_) : std::nullopt;
  events_ = progress ? std::move(progress->events) : std::vector<Event>();
  dry_run_ = progress ? std::move(progress->run)
                      : std::make_unique<DryRun>(document_.macros.workspace(),
                                                 document_.macros.library(), setup_);
  std::optional<TraceRecorder> recorder;
  if (document_.is_configure)
    recorder.emplace(document_.file.path, plain_words_of(document_), dry_run_->engine(), events_);
  run(*dry_run_, recorder ? &*recorder : nullptr,
      progress ? std::optional(progress->size) : std::nullopt);
}

void Expansion::run(DryRun& dry_run, Observer* observer, std::optional<std::size_t> done) const {
  Engine& engine = dry_run.engine();
  engine.set_observer(observer);
  if (document_.language == Language::kPlain) {
    engine.set_quotes(document_.dialect.quotes.open, document_.dialect.quotes.close);
  }
  for (const MacroFile* file : prelude_) {
    if (!done) dry_run.expand(file->path, file->text);
  }
  const bool is_part = trial_ && !document_.is_configure && document_.language != Language::kPlain;
  const bool is_autoconf = document_.language == Language::kAutoconf;
  if (is_part)
    dry_run.expand("trial", is_autoconf ? "AC_INIT([trial], [1])" : "m4_divert_push([0])");
  const std::string_view text = document_.file.text;
  const auto lines_done =
      static_cast<int>(std::ranges::count(text.substr(0, done.value_or(0)), '\n'));
  dry_run.expand(document_.file.path, text.substr(done.value_or(0)), lines_done + 1);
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
    run(dry_run, provenance_.get());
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
