// One expansion of configure.ac that serves four ends: it tells autoreconf what the package needs,
// and gives `configure`, the header template, and the calls that automake needs.
#pragma once

#include <optional>
#include <string>

#include "autotools/autoheader/autoheader.hpp"
#include "autotools/autom4te/expansion_inputs.hpp"
#include "autotools/autom4te/macro_calls.hpp"
#include "autotools/autom4te/script_job.hpp"
#include "autotools/autoreconf/run_context.hpp"
#include "diagnostics/held_reporter.hpp"

namespace acm4::autotools {

// Its messages are held until the script is written, since the expansion may have to be repeated
// before that. Each function that gives a status has reported any error, or throws Failure.
class SharedExpansion {
 public:
  // `input` is configure.ac or configure.in. `run` must outlive it.
  SharedExpansion(const std::string& input, const RunContext& run);

  int expand(const FailureExplainer& explain_failure);
  // Whether expanding again would give the same; see ExpansionInputs.
  bool still_holds(bool project_has_changed);

  const std::vector<MacroCall>& calls() const { return calls_; }
  int write_script(const FailureExplainer& explain_failure);
  int write_header_template(Reporter& reporter);

 private:
  int conclude(int status, const FailureExplainer& explain_failure);

  const RunContext& run_;
  JobSettings settings_;
  Reporter reporter_;
  HeldReporter held_;
  const Hooks no_hooks_{};
  Plan plan_;
  ScriptJob script_;
  HeaderJob header_;
  std::string traces_;
  std::vector<MacroCall> calls_;
  std::optional<ExpansionInputs> inputs_;
};

}  // namespace acm4::autotools
