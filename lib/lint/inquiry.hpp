// What a rule about meaning works with, and where it puts its findings.
#pragma once

#include <algorithm>
#include <any>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <typeindex>
#include <unordered_map>
#include <vector>

#include "base/line_index.hpp"
#include "base/text.hpp"
#include "lint/finding.hpp"
#include "lint/lint_settings.hpp"
#include "lint/model/model.hpp"
#include "lint/model/test_programs.hpp"
#include "lint/other_versions.hpp"

namespace acm4::lint {

// The run of all rules over one script. Two rules may run at once, so none may change the model.
class Inquiry {
 public:
  // All four must outlive it.
  Inquiry(const Model& followed, const MacroScope& scope, const LintSettings& chosen,
          OtherVersions& others)
      : model(followed),
        expansion(followed.expansion),
        run(followed.run),
        macros(scope),
        settings(chosen),
        other_versions(others) {}

  std::vector<Finding> ask_all_rules();

  // What a rule looks at.
  const Model& model;
  const Expansion& expansion;
  const shell::Run& run;
  const MacroScope& macros;
  const LintSettings& settings;
  OtherVersions& other_versions;
  const std::deque<TestProgram>& programs();

  // Calls `visit` with the Origin and the Call of each call of one of these macros.
  template <typename Visit>
  void for_each_call(std::string_view names, Visit visit) const {
    std::vector<Origin> origins;
    for (const std::string_view name : split(names)) {
      const std::vector<Origin>& calls = expansion.macro(name).calls;
      origins.insert(origins.end(), calls.begin(), calls.end());
    }
    std::ranges::sort(origins);
    for (const Origin origin : origins) visit(origin, expansion.call(origin));
  }
  // The first call of a macro, or kNoOrigin.
  Origin first_call(std::string_view name) const;

  // For a rule about a symptom: whether another has found a fault that can account for it.
  bool is_explained() const { return explain_broken_expansion(findings_); }
  // Whether the user has written a call in the definition of a macro.
  bool is_in_users_macro(Origin origin) const;
  // What several rules need is worked out once. It is known by its type.
  template <typename Result, typename Work>
  const Result& shared(Work work) {
    std::any& result = shared_[typeid(Result)];
    if (!result.has_value()) result = work();
    return std::any_cast<const Result&>(result);
  }

  // How a rule reports. It may add to the result, which lasts as long as the inquiry. A finding
  // with no place in the user's files is dropped.
  using Where = std::optional<FileSpan>;
  Finding& report(Severity severity, const Where& where, std::string message, std::string help);
  Finding& warn(const Where& where, std::string message, std::string help) {
    return report(Severity::kWarning, where, std::move(message), std::move(help));
  }
  Finding& note(const Where& where, std::string message, std::string help) {
    return report(Severity::kNote, where, std::move(message), std::move(help));
  }
  void add_note(Finding& finding, const Where& where, std::string message);

 private:
  void ask(const std::function<bool(const Rule&)>& is_chosen);
  Location location_of(const FileSpan& where);

  const Rule* running_ = nullptr;
  std::optional<std::deque<TestProgram>> programs_;
  std::map<const MacroFile*, LineIndex> lines_;
  std::map<std::type_index, std::any> shared_;
  std::deque<Finding> findings_;
  Finding dropped_;
};

}  // namespace acm4::lint
