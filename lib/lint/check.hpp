// What a rule works with, and where it puts its findings.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "diagnostics/diagnostic.hpp"
#include "lint/document.hpp"
#include "lint/expansion.hpp"
#include "lint/linter.hpp"
#include "lint/model/model.hpp"
#include "lint/prober.hpp"
#include "lint/rules.hpp"

namespace acm4::lint {

using namespace syntax;  // Every rule speaks in its terms.

// A rule gives a finding this kind if the fault can explain a script that is not valid shell, or an
// expansion that fails or never ends. The rules about those symptoms then keep quiet.
inline constexpr Diagnostic::Kind kBreaksExpansion = Diagnostic::Kind::kBreaksExpansion;

// The run of all rules over one document.
class Check {
 public:
  // Both must outlive it.
  Check(const Document& checked, const LintSettings& chosen)
      : document(checked), text(checked.text), settings(chosen), prober(checked) {}

  // Gives the findings of the rules. Before the last stage it runs even those that are off, since a
  // later stage would otherwise report the same fault under another name.
  std::vector<Diagnostic> run_all_rules(const Haste& haste);

  // What a rule looks at.

  const Document& document;
  const std::string_view text;
  const LintSettings& settings;
  Prober prober;

  const std::deque<Fragment>& fragments() const { return document.outline->fragments; }
  const std::vector<const CallSite*>& sites() const { return document.outline->sites; }
  // Null in the first stage, and if the file cannot be expanded.
  const Expansion* expansion() const { return expansion_.get(); }
  // It is there from the second stage on.
  Model& model() { return model_; }
  bool is_autoconf() const { return document.language == Language::kAutoconf; }
  // Whether the file has been expanded to a whole script, in which no macro is missing.
  bool has_whole_script();
  // A line of the file, without its indentation.
  Span line_span(int line) const;

  // What other rules have found.

  // Whether a finding of an earlier stage accounts for a broken expansion.
  bool is_explained() const;
  // The offsets in `text` at which the findings of `rule` begin. It runs that rule if need be.
  const std::set<std::size_t>& places_reported_by(const Rule& rule);

  // Whether `rule` has a finding on the line of this offset.
  bool has_reported_line(const Rule& rule, std::size_t offset);

  // How a rule reports. It may add a fix or notes to the result, which lasts as long as the check.

  // `span` is in `text`. In the last stage, only a rule's first finding at a place counts.
  Diagnostic& report(Severity severity, Span span, std::string message, std::string help);
  Diagnostic& warn(Span span, std::string message, std::string help) {
    return report(Severity::kWarning, span, std::move(message), std::move(help));
  }
  Diagnostic& note(Span span, std::string message, std::string help) {
    return report(Severity::kNote, span, std::move(message), std::move(help));
  }
  // `span` is in a file as it stands, with no delimiter repaired.
  Diagnostic& report_in(const MacroFile& file, Severity severity, Span span, std::string message,
                        std::string help);
  Location location_of(Span span) const;
  Location location_in(const MacroFile& file, Span span) const;

 private:
  struct RuleResult {
    std::deque<Diagnostic> findings;
    // Findings among the lines around a lost delimiter, which were read by guesswork, and those
    // that only echo another. They are not shown, but count as explanations.
    std::deque<Diagnostic> doubtful;
    std::set<std::size_t> places;
    std::set<int> lines;
  };

  const RuleResult& result_of(const Rule& rule);
  Diagnostic& add(std::deque<Diagnostic>& list, Severity severity, Location location,
                  std::string message, std::string help);
  std::unique_ptr<Expansion> expand(std::uint64_t most_calls,
                                    HeadStart* head_start = nullptr) const;
  void note_misquoted_lines();

  std::map<const Rule*, RuleResult> results_;
  const Rule* running_ = nullptr;
  Rule::Stage stage_ = Rule::Stage::kSource;
  std::unique_ptr<Expansion> expansion_;
  Model model_{document};
  std::set<int> misquoted_lines_;
};

using Change = FixClaim::Change;

// Gives a finding a fix that is applied only with --unsafe-fixes.
void offer_fix(Diagnostic& finding, std::vector<Edit> edits);
// Gives it one that --fix applies if two expansions bear out the claim.
void offer_fix(Diagnostic& finding, std::vector<Edit> edits, FixClaim claim);

// `text` in single quotes, cut short if it is long.
std::string shown(std::string_view text);

// The last part of the name of the program that a command runs, in lower case: `sed` for `$SED`
// and `/bin/sed`. Empty if it only assigns.
std::string program_of(const Fragment& fragment, const ShellScript::Command& command);

}  // namespace acm4::lint
