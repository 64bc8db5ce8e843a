#include "autotools/autoreconf/shared_expansion.hpp"

#include "autotools/autoreconf/package_facts.hpp"

namespace acm4::autotools {
namespace {

// The other macros that automake 1.16 to 1.19 asks for. If one asks for more, its request is
// answered by a new expansion.
constexpr std::string_view kMacrosForAutomake =
    " AC_CANONICAL_BUILD AC_CANONICAL_HOST AC_CANONICAL_TARGET AC_CONFIG_LIBOBJ_DIR "
    "AC_CONFIG_LINKS AC_FC_SRCEXT AC_INIT AC_LIBSOURCE AC_SUBST_TRACE AM_AUTOMAKE_VERSION "
    "AM_CONDITIONAL AM_EXTRA_RECURSIVE_TARGETS AM_GNU_GETTEXT_INTL_SUBDIR AM_MAINTAINER_MODE "
    "AM_PROG_AR AM_PROG_MKDIR_P LT_SUPPORTED_TAG _AM_COND_ELSE _AM_COND_ENDIF _AM_COND_IF "
    "_AM_SUBST_NOTMAKE _LT_AC_TAGCONFIG";

JobSettings settings_of_autoconf(JobSettings settings, const std::string& input) {
  settings.driver = Driver::kAutoconf;
  settings.languages = {"Autoconf"};
  settings.trailer = true;
  settings.files = {input};
  settings.output = "configure";
  return settings;
}

}  // namespace

SharedExpansion::SharedExpansion(const std::string& input, const RunContext& run)
    : run_(run),
      settings_(settings_of_autoconf(run.job(), input)),
      reporter_(run.reporter("autoconf")),
      held_(reporter_),
      plan_(make_plan(settings_, held_)),
      script_(plan_, held_, no_hooks_),
      header_(script_.session()) {
  calls_.record(script_.session(), std::string(kMacrosOfInterest).append(kMacrosForAutomake));
}

int SharedExpansion::expand(const FailureExplainer& explain_failure) {
  if (const int status = script_.expand(); status != 0) return conclude(status, explain_failure);
  inputs_.emplace(plan_, script_.session());
  return 0;
}

bool SharedExpansion::still_holds(bool project_has_changed) {
  script_.session().outputs().refresh_sources();
  HeldReporter unheard(reporter_);
  return inputs_->still_hold(make_plan(settings_, unheard), project_has_changed);
}

int SharedExpansion::write_script(const FailureExplainer& explain_failure) {
  return conclude(script_.finish(), explain_failure);
}

int SharedExpansion::write_header_template(Reporter& reporter) {
  return header_.finish(plan_, reporter, run_.warnings);
}

int SharedExpansion::conclude(int status, const FailureExplainer& explain_failure) {
  status != 0 && explain_failure && !held_.is_released() ? explain_failure(settings_)
                                                         : held_.release();
  return status;
}

}  // namespace acm4::autotools
