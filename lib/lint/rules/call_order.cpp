// Calls that come too early or too late: extensions-after-compile, aux-dir-too-late,
// check-after-output and language-not-restored.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// The tests that Libtool and others make of the compiler itself do not depend on the extensions.
bool is_own_test(std::string_view macro) {
  const auto starts = [macro](std::string_view start) { return macro.starts_with(start); };
  return (macro.starts_with("AC_") && macro.ends_with("_IFELSE")) ||
         std::ranges::any_of(
             split("AC_TRY_ AC_CHECK_DECL AC_CHECK_TYPE AC_CHECK_MEMBER AC_CHECK_HEADER "
                   "AC_CHECK_FUNC AC_CHECK_SIZEOF AC_FUNC_ AC_TYPE_ AC_STRUCT_"),
             starts);
}

// The outermost call of the user's that has led to a call.
Origin statement_of(const Expansion& expansion, Origin origin) {
  Origin outermost = expansion.users_call(origin);
  for (origin = outermost; origin != kNoOrigin;
       origin = expansion.users_call(expansion.call(origin).parent))
    outermost = origin;
  return outermost;
}

void ask_extensions_after_compile(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  const Expansion& expansion = inquiry.expansion;
  const Origin late = statement_of(expansion, inquiry.first_call("AC_USE_SYSTEM_EXTENSIONS"));
  if (late == kNoOrigin || !expansion.setup().is_configure) return;
  Origin earliest = kNoOrigin;
  bool is_own = false;
  for (const Probe& probe : model.probes) {
    const Origin origin = model.origin_of(*probe.step);
    if (origin >= late || is_own ||
        expansion.enclosing(origin, "AC_PROG_CC AC_PROG_CXX AC_PROG_CPP") != kNoOrigin)
      continue;
    is_own = is_own_test(expansion.call(expansion.users_call(origin)).name);
    if (is_own || earliest == kNoOrigin) earliest = origin;
  }
  if (earliest == kNoOrigin) return;
  Finding& finding =
      inquiry.report(is_own ? Severity::kWarning : Severity::kNote, expansion.source_of_name(late),
                     "the system's extensions are turned on only here, so earlier tests have not "
                     "seen what the build will",
                     "call AC_USE_SYSTEM_EXTENSIONS straight after AC_PROG_CC");
  inquiry.add_note(finding, expansion.source_of_call(earliest),
                   "this compiles a test without them");
}

void ask_aux_dir_too_late(Inquiry& inquiry) {
  const Origin late = inquiry.first_call("AC_CONFIG_AUX_DIR");
  const auto earlier = [&](std::string_view macro) {
    const Origin origin = inquiry.first_call(macro);
    return origin < late ? origin : kNoOrigin;
  };
  const Origin automake = earlier("AM_INIT_AUTOMAKE");
  const Origin helper = earlier("AC_REQUIRE_AUX_FILE");
  const bool admits_old = is_earlier(version_required_in(inquiry.macros.file().text), "2.70");
  if (automake == kNoOrigin && (helper == kNoOrigin || !admits_old)) return;
  Finding& finding =
      inquiry.report(automake != kNoOrigin ? Severity::kError : Severity::kWarning,
                     inquiry.expansion.source_of_call(late),
                     automake != kNoOrigin
                         ? "AC_CONFIG_AUX_DIR comes after AM_INIT_AUTOMAKE, which Automake refuses"
                         : "AC_CONFIG_AUX_DIR comes after a macro that needs " +
                               shown(inquiry.expansion.call(helper).argument(0)) +
                               ", so a script from Autoconf 2.69 looks in the wrong folder",
                     "move it up, to just after AC_INIT");
  inquiry.add_note(finding,
                   inquiry.expansion.source_of_call(automake != kNoOrigin ? automake : helper),
                   "this uses the folder");
}

void ask_check_after_output(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  const Expansion& expansion = inquiry.expansion;
  if (model.output == nullptr) return;
  // A message, or the user's own commands, may well come last.
  const std::set<std::string_view> substituted(model.substituted.begin(), model.substituted.end());
  const Step* late = nullptr;
  const auto consider = [&](const Step* step) {
    if (step->index > model.output->index && model.output->arm->holds(*step->arm) &&
        (late == nullptr || step->index < late->index))
      late = step;
  };
  for (const Define& define : model.defines) consider(define.step);
  for (const Value& value : inquiry.run.store.values()) {
    if (value.word == nullptr || value.step->index < model.output->index) continue;
    const std::string_view name = inquiry.run.name_of(value);
    const bool is_by_macro =
        !model.is_users(value) || expansion.call(model.origin_of(*value.step)).name == "AC_SUBST";
    if (is_by_macro &&
        (name.starts_with("ac_config_") || (substituted.contains(name) && !value.is_copy)))
      consider(value.step);
  }
  for (const CacheLookup& lookup : model.lookups) consider(lookup.step);
  const Origin call = late != nullptr ? model.users_call(*late) : kNoOrigin;
  Finding& finding = inquiry.warn(
      expansion.source_of_name(call),
      std::string(expansion.call(call).name) +
          " comes after AC_OUTPUT, when the files have been written without its result",
      "move AC_OUTPUT after the last check");
  inquiry.add_note(finding, expansion.source_of_call(model.origin_of(*model.output)),
                   "the files are written here");
}

bool pushes_language(std::string_view macro) {
  return is_among(macro, "AC_LANG_PUSH AC_LANG_SAVE");
}
bool pops_language(std::string_view macro) {
  return is_among(macro, "AC_LANG_POP AC_LANG_RESTORE");
}

// The language is m4's to keep, so the shell's branches do not matter, and each call counts.
void check_language_not_restored(Check& check) {
  // For each definition, its pushes that no pop has matched.
  std::map<const CallSite*, std::vector<const CallSite*>> open;
  std::size_t spare_pops = 0;
  for (const CallSite* site : check.sites()) {
    if (!site->call->name.starts_with("AC_LANG_")) continue;
    std::vector<const CallSite*>& pushes = open[site->fragment->definition];
    // m4 takes only one of several branches that push.
    const bool is_alternative = site->fragment->node->role == Role::kBranch && !pushes.empty() &&
                                pushes.back()->fragment != site->fragment &&
                                pushes.back()->fragment->site == site->fragment->site;
    if (pushes_language(site->call->name) && !is_alternative) pushes.push_back(site);
    if (!pops_language(site->call->name)) continue;
    if (pushes.empty()) {
      ++spare_pops;
    } else {
      pushes.pop_back();
    }
  }
  // Two macros may share the work, one to begin and one to end.
  if (spare_pops > 0) return;
  for (const auto& [definition, pushes] : open) {
    if (definition == nullptr || pushes.empty()) continue;
    check.warn(name_span(*pushes.back()->call),
               "no AC_LANG_POP follows in this macro, so each test after a call of it runs in the "
               "wrong language",
               "end the macro with AC_LANG_POP");
  }
}

}  // namespace

const Rule rules::extensions_after_compile{
    .name = "extensions-after-compile", .group = "order", .ask = ask_extensions_after_compile};
const Rule rules::aux_dir_too_late{
    .name = "aux-dir-too-late", .group = "order", .ask = ask_aux_dir_too_late};
const Rule rules::check_after_output{
    .name = "check-after-output", .group = "order", .ask = ask_check_after_output};
const Rule rules::language_not_restored{.name = "language-not-restored",
                                        .group = "order",
                                        .check = check_language_not_restored,
                                        .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
