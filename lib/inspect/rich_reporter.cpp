#include "inspect/rich_reporter.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace acm4::inspect {
namespace {

using autoconf::Notice;

// A flood of messages is let through as it comes, without chains.
constexpr std::size_t kMostHeld = 1000;
constexpr std::size_t kMostHeldBytes = 1 << 20;

}  // namespace

RichReporter::RichReporter(Style style, Sources& sources, LiveErrors* live, bool warnings_fail)
    : Reporter(style.program),
      style_(std::move(style)),
      sources_(sources),
      live_(live),
      warnings_fail_(warnings_fail) {}

void RichReporter::attach(autoconf::Hooks& hooks) {
  hooks.prepare = [this, prepare = hooks.prepare](Engine& engine) {
    engine_ = &engine;
    if (prepare) prepare(engine);
  };
}

void RichReporter::report(const Notice& notice) {
  if (notice.kind == Notice::Kind::kStopped && has_failed_) return;
  Fault fault = fault_of(notice);
  // The engine may be gone by the time of a notice that is not about the input.
  if (notice.kind == Notice::Kind::kDriver) fault.undefined.clear();
  const bool fails = fault.severity == Severity::kError;
  add(std::move(fault), fails);
}

void RichReporter::report(const Message& message) {
  if (live_ != nullptr && engine_ != nullptr) return write(live_->explain(message, *engine_));
  Fault fault = fault_of(message);
  if (warnings_fail_) fault.severity = Severity::kError;
  const bool fails = fault.severity == Severity::kError;
  add(std::move(fault), fails);
}

void RichReporter::print(std::string_view text) {
  if (std::optional<Fault> fault = fault_of_fatal(text)) return add(std::move(*fault), true);
  if (held_.empty()) return write(text);
  held_.emplace_back(std::string(text));
  held_bytes_ += text.size();
  if (held_.size() > kMostHeld || held_bytes_ > kMostHeldBytes) flush();
}

void RichReporter::add(Fault fault, bool fails) {
  // A private name that the user never wrote is not a slip of their spelling.
  if (fault.output_line == 0 && fault.undefined.starts_with('_') &&
      sources_.text_of(fault.place.file).find(fault.undefined) == std::string_view::npos) {
    fault.undefined.clear();
  }
  if (!fault.undefined.empty() && engine_ != nullptr && !overflowed_) {
    macros_ = engine_->macro_names();
    if (fault.output_line != 0) {
      fault.hint = engine_->is_defined(fault.undefined)
                       ? "it is defined, but was not expanded here: look for one pair of quotes "
                         "too many, or for a definition that comes later"
                       : "if it is not meant as a macro, exempt it with m4_pattern_allow";
    }
    suggest(fault, macros_);
  }
  fault.is_first_error = fails && !has_failed_ && live_ == nullptr;
  has_failed_ |= fails;
  if (!has_failed_ || live_ != nullptr || overflowed_) {
    return write(rich_form(fault, sources_, style_));
  }
  held_bytes_ += fault.text.size();
  held_.emplace_back(std::move(fault));
  if (held_.size() > kMostHeld || held_bytes_ > kMostHeldBytes) flush();
}

void RichReporter::flush() {
  overflowed_ = true;
  std::set<std::string> named;  // Several forbidden words can lead to one undefined macro.
  for (const auto& item : std::exchange(held_, {})) {
    const Fault* const fault = std::get_if<Fault>(&item);
    if (fault == nullptr) {
      write(std::get<std::string>(item));
    } else if (fault->output_line == 0 || named.insert(fault->subject).second) {
      write(rich_form(*fault, sources_, style_));
    }
  }
}

void RichReporter::finish(Inquest inquest) {
  std::vector<Fault*> faults;
  for (auto& item : held_) {
    Fault* const fault = std::get_if<Fault>(&item);
    if (fault != nullptr && fault->place.line != 0) faults.push_back(fault);
  }
  inquest.macros = macros_;
  inquest.settings.engine.program = program();
  if (!faults.empty()) inquest.examine(faults);
  flush();
}

}  // namespace acm4::inspect
