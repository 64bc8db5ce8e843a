// Reports in the rich form. From the first error on, it holds back all that is said, so that a
// replay can add the chains of calls when the run is over.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "autotools/advice/macro_search.hpp"
#include "inspect/culprit.hpp"
#include "inspect/live_errors.hpp"
#include "inspect/replay.hpp"

namespace acm4::inspect {

class RichReporter final : public Reporter {
 public:
  // With `live`, which watches the run, nothing is held back. It and `sources` must outlive this.
  RichReporter(Style style, Sources& sources, LiveErrors* live, bool warnings_fail, bool is_safe);

  // Makes a run with these hooks show its engine to this reporter.
  void attach(autotools::Hooks& hooks);

  void report(const Diagnostic& diagnostic) override;
  void print(std::string_view text) override;

  // Writes what is held. If that includes a fault in the input, `replay` runs first, and so does
  // `linter` unless it is empty.
  void finish(Replay replay, const Linter& linter);

 private:
  void add(Explanation explanation);
  bool is_missing_macro(const std::string& name);
  void flush();

  Style style_;
  Sources& sources_;
  LiveErrors* live_;
  bool warnings_fail_;
  bool is_safe_;
  const Engine* engine_ = nullptr;
  std::vector<std::string> macros_;
  std::optional<advice::MacroSearch> macro_search_;
  std::vector<std::variant<Explanation, std::string>> held_;
  std::size_t held_bytes_ = 0;
  bool has_failed_ = false;
  bool overflowed_ = false;
};

}  // namespace acm4::inspect
