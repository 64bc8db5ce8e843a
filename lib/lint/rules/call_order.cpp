// Calls that come too early or too late: extensions-after-compile, aux-dir-too-late,
// check-after-output and language-not-restored.
#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/argument_kinds.hpp"

namespace acm4::lint {
namespace {

using Events = std::span<const TraceEvent>;

// The first event that ends one of these macros. It may be null.
const TraceEvent* first_call(Events events, std::string_view macros) {
  const auto found = std::ranges::find_if(events, [macros](const TraceEvent& event) {
    return event.kind == TraceEvent::Kind::kProvides && is_among(event.name, macros);
  });
  return found == events.end() ? nullptr : &*found;
}

void add_note(Check& check, Diagnostic& finding, const Step* step, std::string message) {
  if (step != nullptr)
    finding.notes.push_back({check.location_of(step->source()), std::move(message)});
}

void check_extensions_after_compile(Check& check) {
  Model& model = check.model();
  const TraceEvent* extensions = first_call(model.events(), "AC_USE_SYSTEM_EXTENSIONS");
  const Step* late = extensions != nullptr ? model.call_on(extensions->line) : nullptr;
  if (late == nullptr) return;
  const auto is_earlier = [extensions](const TraceEvent* event) {
    return event != nullptr && event->line > 0 && event->line < extensions->line;
  };
  // The tests that Libtool and others make of the compiler itself do not depend on the extensions.
  const Step* own_test = nullptr;
  for (const Step& step : model.main_flow().steps) {
    if (step.line >= extensions->line || own_test != nullptr) break;
    const std::string_view macro = step.macro();
    if (is_among(macro,
                 "AC_COMPILE_IFELSE AC_LINK_IFELSE AC_RUN_IFELSE AC_TRY_COMPILE AC_TRY_LINK "
                 "AC_TRY_RUN AC_CHECK_SIZEOF AC_EGREP_HEADER") ||
        std::ranges::any_of(
            split("AC_CHECK_DECL AC_CHECK_TYPE AC_CHECK_MEMBER AC_CHECK_HEADER AC_CHECK_FUNC "
                  "AC_FUNC_ AC_TYPE_ AC_STRUCT_"),
            [macro](auto start) { return macro.starts_with(start) && !macro.ends_with("_ONCE"); }))
      own_test = &step;
  }
  const TraceEvent* any_test =
      first_call(model.events(), "AC_COMPILE_IFELSE AC_LINK_IFELSE AC_RUN_IFELSE");
  if (own_test == nullptr && !is_earlier(any_test)) return;
  Diagnostic& finding =
      check.report(own_test != nullptr ? Severity::kWarning : Severity::kNote, late->source(),
                   "the system's extensions are turned on only here, so earlier tests have not "
                   "seen what the build will",
                   "call AC_USE_SYSTEM_EXTENSIONS straight after AC_PROG_CC");
  add_note(check, finding, own_test != nullptr ? own_test : model.call_on(any_test->line),
           "this compiles a test without them");
}

void check_aux_dir_too_late(Check& check) {
  Model& model = check.model();
  const auto& steps = model.main_flow().steps;
  const auto late = std::ranges::find(steps, "AC_CONFIG_AUX_DIR", &Step::macro);
  if (late == steps.end()) return;
  const Events events = model.events();
  const auto is_earlier = [&late](const TraceEvent& event) {
    return event.line > 0 && event.line < late->line;
  };
  const TraceEvent* automake = first_call(events, "AM_INIT_AUTOMAKE");
  const auto helper = std::ranges::find(events, TraceEvent::Kind::kAuxFile, &TraceEvent::kind);
  const bool stops_automake = automake != nullptr && is_earlier(*automake);
  if (!stops_automake && (helper == events.end() || !is_earlier(*helper))) return;
  Diagnostic& finding = check.report(
      stops_automake ? Severity::kError : Severity::kWarning, late->source(),
      stops_automake ? "AC_CONFIG_AUX_DIR comes after AM_INIT_AUTOMAKE, which Automake refuses"
                     : "AC_CONFIG_AUX_DIR comes after a macro that needs " + shown(helper->name) +
                           ", so a script from Autoconf 2.69 looks in the wrong folder",
      "move it up, to just after AC_INIT");
  add_note(check, finding, model.call_on(stops_automake ? automake->line : helper->line),
           "this uses the folder");
}

bool needs_output_after(const Step& step) {
  const std::string_view macro = step.macro();
  return is_system_check(macro) || macro.starts_with("AC_PROG_") || macro.starts_with("AC_FUNC_") ||
         macro.starts_with("AC_TRY_") ||
         is_among(macro,
                  "AC_DEFINE AC_DEFINE_UNQUOTED AM_CONDITIONAL AC_CONFIG_FILES AC_CONFIG_HEADERS "
                  "AC_CONFIG_SUBDIRS AC_CONFIG_LINKS "
                  "AC_CONFIG_COMMANDS AC_COMPILE_IFELSE AC_LINK_IFELSE AC_RUN_IFELSE AC_LIBOBJ") ||
         (macro == "AC_SUBST" && !step.argument(1).empty());
}

void check_check_after_output(Check& check) {
  if (!check.document.is_configure) return;
  const Step* output = nullptr;
  const Step* late = nullptr;
  for (const Step& step : check.model().main_flow().steps) {
    if (step.macro() == "AC_OUTPUT") {
      output = &step;
      late = nullptr;
    } else if (output != nullptr && late == nullptr && output->arm->holds(*step.arm) &&
               step.line != output->line && needs_output_after(step)) {
      late = &step;
    }
  }
  if (late == nullptr) return;
  Diagnostic& finding =
      check.warn(late->source(),
                 std::string(late->macro()) +
                     " comes after AC_OUTPUT, when the files have been written without its result",
                 "move AC_OUTPUT after the last check");
  add_note(check, finding, output, "the files are written here");
}

bool pushes_language(std::string_view macro) {
  return is_among(macro, "AC_LANG_PUSH AC_LANG_SAVE");
}
bool pops_language(std::string_view macro) {
  return is_among(macro, "AC_LANG_POP AC_LANG_RESTORE");
}

// The language is m4's to keep, so the shell's branches do not matter, and each call counts.
void check_language_not_restored(Check& check) {
  std::map<const CallSite*, std::vector<const CallSite*>>
      open;  // By the definition that holds them.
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

const Rule rules::extensions_after_compile{.name = "extensions-after-compile",
                                           .group = "order",
                                           .check = check_extensions_after_compile,
                                           .stage = Rule::Stage::kMeaning};
const Rule rules::aux_dir_too_late{.name = "aux-dir-too-late",
                                   .group = "order",
                                   .check = check_aux_dir_too_late,
                                   .stage = Rule::Stage::kMeaning};
const Rule rules::check_after_output{.name = "check-after-output",
                                     .group = "order",
                                     .check = check_check_after_output,
                                     .stage = Rule::Stage::kMeaning};
const Rule rules::language_not_restored{.name = "language-not-restored",
                                        .group = "order",
                                        .check = check_language_not_restored,
                                        .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
