// What a rule about the source of a file works with, and where it puts its findings.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "lint/document.hpp"
#include "lint/finding.hpp"
#include "lint/prober.hpp"
#include "lint/rules/shell_text.hpp"
#include "lint/scripts.hpp"

namespace acm4::lint {

using namespace syntax;  // Every rule speaks in its terms.

// The run of all rules over one document.
class Check {
 public:
  // All three must outlive it.
  Check(const Document& checked, const LintSettings& chosen, Scripts& scripts)
      : document(checked),
        text(checked.text),
        settings(chosen),
        prober(checked),
        scripts_(scripts) {}

  // Gives the findings of all rules, with those about the script in which the document runs. It
  // runs even the rules that are off, since others would otherwise report the same fault under
  // another name. `meanwhile` gets the findings of the first stage, while the script is still being
  // followed.
  std::vector<Finding> run_all_rules(
      const std::function<void(std::deque<Finding>&, const ComingExpansion&)>& meanwhile);

  // What a rule looks at.
  const Document& document;
  const std::string_view text;
  const LintSettings& settings;
  Prober prober;

  const std::deque<Fragment>& fragments() const { return document.outline->fragments; }
  const std::vector<const CallSite*>& sites() const { return document.outline->sites; }
  // The commands of the file, in no order and each of them once.
  const std::vector<CommandWords>& commands();
  bool is_autoconf() const { return document.language == Language::kAutoconf; }
  // A line of the file, without its indentation.
  Span line_span(int line) const;

  // These are for the stages after the first.

  // Null if the file cannot be expanded. For a configure.ac, it knows the user's text.
  const Expansion* expansion() const { return own_.expansion.get(); }
  // Whether the file has been expanded to a whole script, in which no macro is missing.
  bool has_whole_script() const { return own_.report != nullptr && own_.report->is_whole; }
  // Whether a script in which the file runs sets a variable.
  bool is_assigned(std::string_view variable) const;
  // Whether a finding of an earlier stage accounts for a broken expansion.
  bool is_explained() const { return is_explained_; }

  // How a rule reports. It may add to the result, which lasts as long as the check.

  // `span` is in `text`.
  Finding& report(Severity severity, Span span, std::string message, std::string help);
  Finding& warn(Span span, std::string message, std::string help) {
    return report(Severity::kWarning, span, std::move(message), std::move(help));
  }
  Finding& note(Span span, std::string message, std::string help) {
    return report(Severity::kNote, span, std::move(message), std::move(help));
  }
  // `span` is in a file as it stands, with no delimiter repaired.
  Finding& report_in(const MacroFile& file, Severity severity, Span span, std::string message,
                     std::string help);

  Location location_of(Span span) const;
  Location location_in(const MacroFile& file, Span span) const;

 private:
  void run_stage(Rule::Stage stage);
  void take_script_findings();

  Scripts& scripts_;
  const Rule* running_ = nullptr;
  std::deque<Finding> findings_;
  bool is_explained_ = false;
  OwnScript own_;  // Unless the file is a configure.ac, it has only the expansion.
  ScriptReports reports_;
  std::optional<std::vector<CommandWords>> commands_;
};

// The last part of the name of the program that a command runs, in lower case: `sed` for `$SED`
// and `/bin/sed`. Empty if it only assigns.
std::string program_of(const Fragment& fragment, const shell::Command& command);

}  // namespace acm4::lint
