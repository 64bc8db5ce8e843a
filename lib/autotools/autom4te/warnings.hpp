// The categories of warnings, and the calls of `m4_warn` in a run.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/memory_budget.hpp"
#include "autotools/installation/versions.hpp"
#include "base/workplace.hpp"
#include "diagnostics/reporter.hpp"
#include "m4/core/observer.hpp"

namespace acm4::autotools {

class WarningChoice {
 public:
  // Starts with the defaults of that version.
  explicit WarningChoice(const VersionTraits& traits = default_traits());

  // Applies a value of -W, and gives the words in it that mean nothing.
  std::vector<std::string> apply(std::string_view list);

  // Turns one category on or off, and none of those that go with it under -W.
  void set(std::string_view category, bool on);

  static bool is_category(std::string_view name);
  bool shows(std::string_view category) const;
  bool are_errors() const { return errors_; }

 private:
  unsigned shown_ = 0;
  bool errors_ = false;
};

// The defaults of that version, changed by $WARNINGS and then by `lists`, the values of -W. Each
// word in those that means nothing draws a warning.
WarningChoice chosen_warnings(const Workplace& here, const VersionTraits& traits,
                              const std::vector<std::string>& lists, Reporter& reporter);

class WarningLog {
 public:
  WarningLog(WarningChoice choice, const VersionTraits& traits, std::uint64_t memory_limit)
      : choice_(choice), traits_(traits), budget_("the warnings", memory_limit) {}

  // Takes a call of `_m4_warn(CATEGORY, TEXT, STACK)`. One that repeats another is dropped.
  void add(const CallEvent& call);

  // Reports, in order, those that are new since the last time. False if any has failed the run.
  bool report(Reporter& reporter);

 private:
  void complain_of_category(const std::string& category, const CallEvent& call);
  void add(const std::string& category, Severity severity, std::string text, const CallEvent& call);

  WarningChoice choice_;
  const VersionTraits& traits_;
  MemoryBudget budget_;
  std::vector<Diagnostic> diagnostics_;
  std::set<std::string> seen_;
  bool passes_ = true;
};

}  // namespace acm4::autotools
