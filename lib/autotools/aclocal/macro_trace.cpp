#include "autotools/aclocal/macro_trace.hpp"

#include <algorithm>

#include "autotools/autom4te/session.hpp"
#include "autotools/autom4te/trace_format.hpp"
#include "base/text.hpp"
#include "diagnostics/held_reporter.hpp"

namespace acm4::autotools {
namespace {

void watch_declarations(Session& session, MacroTrace& trace) {
  for (const char* const definer : {"AC_DEFUN", "AC_DEFUN_ONCE", "AU_DEFUN"}) {
    session.watch(definer, [&trace](const CallEvent& call) {
      trace.defining_files[traced_argument(call, 1)] = call.position.file;
    });
  }
  session.watch("_AM_AUTOCONF_VERSION", [&trace](const CallEvent& call) {
    trace.autoconf_version = traced_argument(call, 1);
  });
  const auto add_folder = [&trace](const CallEvent& call) {
    std::string folder = traced_argument(call, 1);
    if (!folder.empty()) trace.macro_folders.push_back(std::move(folder));
  };
  session.watch("AC_CONFIG_MACRO_DIR_TRACE", add_folder);
  // This replaces the earlier folders, of which only Autoconf 2.69 allows any.
  session.watch("AC_CONFIG_MACRO_DIR", [&trace, add_folder](const CallEvent& call) {
    trace.macro_folders.clear();
    add_folder(call);
  });
  // Autoconf 2.69 lacks AC_CONFIG_MACRO_DIRS, so Automake supplies one that calls this.
  session.watch("_AM_CONFIG_MACRO_DIRS", [&trace](const CallEvent& call) {
    const std::string list = traced_argument(call, 1);
    for (const std::string_view folder : split(list)) trace.macro_folders.emplace_back(folder);
  });
}

}  // namespace

const MacroTrace& MacroTracer::trace(JobSettings job, const std::set<std::string_view>& macros,
                                     Reporter& reporter, const FailureExplainer& explain_failure) {
  job.driver = Driver::kAclocal;
  job.languages = {"Autoconf-without-aclocal-m4"};
  HeldReporter held(reporter);
  if (!explain_failure) held.release();
  Plan plan = make_plan(job, held);
  for (const PastTrace& past : past_) {
    if (past.inputs && std::ranges::equal(macros, past.macros) &&
        past.inputs->still_hold(plan, past.changes_before != changes_)) {
      return past.result;
    }
  }
  // The input's warnings are left to autoconf, apart from those that the language asks for.
  plan.warnings = WarningChoice(plan.traits());
  plan.warnings.apply("none");
  for (const std::string& list : plan.settings.warnings) plan.warnings.apply(list);

  PastTrace& entry = past_.emplace_back(PastTrace{{macros.begin(), macros.end()}, changes_});
  MacroTrace& result = entry.result;
  const Hooks no_hooks;
  DiscardingSink nowhere;
  Session session(plan, held, no_hooks, nowhere);
  watch_declarations(session, result);
  for (const std::string& macro : entry.macros) {
    session.watch(macro, [&result, &macro, is_first = true](const CallEvent&) mutable {
      if (std::exchange(is_first, false)) result.called.insert(macro);
    });
  }
  result.status = session.expand();
  if (result.status == 0 && !session.report_warnings()) result.status = 1;
  if (result.status != 0 && !held.is_released()) {
    job.warnings = {"none"};
    explain_failure(job);
    return result;
  }
  held.release();
  result.files_read = session.files_read();
  if (result.status == 0) entry.inputs.emplace(plan, session);
  return result;
}

}  // namespace acm4::autotools
