// What a rule works with, and where it puts its findings.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "lint/document.hpp"
#include "lint/expansion.hpp"
#include "lint/prober.hpp"
#include "report/diagnostic.hpp"
#include "syntax/text.hpp"

namespace acm4::lint {

using namespace syntax;  // Every rule speaks in its terms.

struct Finding {
  Severity severity = Severity::kWarning;
  Span span;  // In Document::text.
  std::string message;
  std::string help;
  std::vector<Edit> fix{};
  std::vector<std::pair<Span, std::string>> notes{};
  // It can explain a script that is not valid shell, or an expansion that fails or never ends.
  bool breaks_expansion = false;
  const MacroFile* file = nullptr;  // If `span` is not in the mended text: the file that it is in.
  std::string_view rule{};
};

class Check {
 public:
  Check(const Document& checked, const Settings& chosen)
      : document(checked), text(checked.text), settings(chosen), prober(checked) {}

  const std::deque<Passage>& passages() const { return document.outline->passages; }
  const std::vector<const Site*>& sites() const { return document.outline->sites; }

  Finding& report(Severity severity, Span span, std::string message, std::string help) {
    findings.push_back({severity, span, std::move(message), std::move(help)});
    findings.back().rule = rule;
    return findings.back();
  }
  Finding& warn(Span span, std::string message, std::string help) {
    return report(Severity::kWarning, span, std::move(message), std::move(help));
  }

  // Whether a finding so far accounts for a broken expansion.
  bool is_explained() const;
  // A line of the file, without its indentation.
  Span line_span(int line) const;

  const Document& document;
  const std::string_view text;
  const Settings& settings;
  Prober prober;
  const Expansion* expansion = nullptr;  // For the rules that ask for it, if it could be made.
  std::string_view rule;                 // The one that is running.
  std::deque<Finding> findings;
};

// `text` in single quotes, cut short if it is long.
std::string shown(std::string_view text);

// The last part of the name of the program that a command runs, in lower case: `sed` for `$SED`
// and `/bin/sed`. Empty if it only assigns.
std::string program_of(const Passage& passage, const ShellScript::Command& command);

}  // namespace acm4::lint
