#include "inspect/rich_reporter.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.hpp"

namespace acm4::inspect {
namespace {

// A flood of messages is let through as it comes, without chains.
constexpr std::size_t kMostHeld = 1000;
constexpr std::size_t kMostHeldBytes = 1 << 20;

}  // namespace

RichReporter::RichReporter(Style style, Sources& sources, LiveErrors* live, bool warnings_fail,
                           bool is_safe)
    : Reporter(style.program),
      style_(std::move(style)),
      sources_(sources),
      live_(live),
      warnings_fail_(warnings_fail),
      is_safe_(is_safe) {}

void RichReporter::attach(autotools::Hooks& hooks) {
  hooks.prepare = [this, prepare = hooks.prepare](Engine& engine) {
    engine_ = &engine;
    if (prepare) prepare(engine);
  };
}

void RichReporter::report(const Diagnostic& diagnostic) {
  if (diagnostic.kind == Diagnostic::Kind::kEngineFailed && has_failed_) return;
  const bool is_from_engine = diagnostic.speaker == Diagnostic::Speaker::kEngine;
  if (is_from_engine && live_ != nullptr && engine_ != nullptr) {
    return write(live_->describe(diagnostic, *engine_));
  }
  Explanation explanation = explain(diagnostic);
  if (is_from_engine && warnings_fail_) explanation.diagnostic.severity = Severity::kError;
  // The engine may be gone by the time of a diagnostic that is not about the input.
  if (!is_from_engine && diagnostic.kind == Diagnostic::Kind::kOther)
    explanation.undefined_name.clear();
  add(std::move(explanation));
}

void RichReporter::print(std::string_view text) {
  if (std::optional<Diagnostic> error = as_fatal_error(text))
    return add(explain(std::move(*error)));
  if (held_.empty()) return write(text);
  held_.emplace_back(std::string(text));
  held_bytes_ += text.size();
  if (held_.size() > kMostHeld || held_bytes_ > kMostHeldBytes) flush();
}

void RichReporter::add(Explanation explanation) {
  const bool fails = is_error(explanation.diagnostic.severity);
  // A private name that the user never wrote is not a slip of their spelling.
  if (!explanation.is_forbidden_word() && explanation.undefined_name.starts_with('_') &&
      sources_.text_of(explanation.diagnostic.location.file).find(explanation.undefined_name) ==
          std::string_view::npos) {
    explanation.undefined_name.clear();
  }
  if (!explanation.undefined_name.empty() && engine_ != nullptr && !overflowed_) {
    macros_ = engine_->macro_names();
    // The notes at the end of the run say where such a macro is.
    explanation.is_help_certain = is_missing_macro(explanation.undefined_name);
    if (explanation.is_forbidden_word() && !explanation.is_help_certain) {
      explanation.diagnostic.help =
          engine_->is_defined(explanation.undefined_name)
              ? "it is defined, but was not expanded here: look for one pair of quotes "
                "too many, or for a definition that comes later"
              : "if it is not meant as a macro, exempt it with m4_pattern_allow";
    }
    suggest(explanation, macros_);
  }
  explanation.is_first_error = fails && !has_failed_ && live_ == nullptr;
  has_failed_ |= fails;
  if (!has_failed_ || live_ != nullptr || overflowed_) {
    return write(rich_form(explanation, sources_, style_));
  }
  held_bytes_ += explanation.diagnostic.message.size();
  held_.emplace_back(std::move(explanation));
  if (held_.size() > kMostHeld || held_bytes_ > kMostHeldBytes) flush();
}

bool RichReporter::is_missing_macro(const std::string& name) {
  if (!engine_->is_defined("AC_CONFIG_FILES") || engine_->is_defined(name)) return false;
  if (!macro_search_) macro_search_.emplace(sources_.here(), is_safe_);
  return macro_search_->is_known_macro(name);
}

void RichReporter::flush() {
  overflowed_ = true;
  std::set<std::string> named;  // Several forbidden words can lead to one undefined macro.
  // The short form leaves out further messages about a line whose culprit is known.
  std::optional<Location> explained;
  for (const auto& item : std::exchange(held_, {})) {
    const Explanation* const explanation = std::get_if<Explanation>(&item);
    if (explanation == nullptr) {
      write(std::get<std::string>(item));
      continue;
    }
    const Location& place = explanation->diagnostic.location;
    if (explained && explained->file == place.file && explained->line == place.line) continue;
    if (explanation->finding && style_.is_short) explained = place;
    if (!explanation->is_forbidden_word() || named.insert(explanation->diagnostic.subject).second) {
      write(rich_form(*explanation, sources_, style_));
    }
  }
}

void RichReporter::finish(Replay replay, const Linter& linter) {
  std::vector<Explanation*> explanations;
  for (auto& item : held_) {
    Explanation* const explanation = std::get_if<Explanation>(&item);
    if (explanation != nullptr && explanation->diagnostic.location.line != 0)
      explanations.push_back(explanation);
  }
  replay.macros = macros_;
  replay.settings.engine.program = program();
  if (!explanations.empty()) replay.examine(explanations);
  for (Explanation* explanation : explanations) {
    if (!linter || !explanation->is_first_error || explanation->is_help_certain) continue;
    std::optional<Diagnostic> finding = find_culprit(*explanation, sources_, linter);
    if (explanation->undefined_name.empty()) {
      explanation->finding = std::move(finding);
    } else if (finding && finding->cure.kind == Cure::Kind::kName &&
               contains(finding->message, explanation->undefined_name) &&
               explanation->diagnostic.cure.kind != Cure::Kind::kName) {
      // The linter also knows the installed macros that aclocal had no reason to bring in.
      explanation->diagnostic.help = finding->help;
    }
  }
  flush();
}

}  // namespace acm4::inspect
