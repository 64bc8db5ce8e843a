#include "autotools/advice/adviser.hpp"

#include <set>

#include "autotools/advice/checks.hpp"
#include "autotools/advice/quiet_run.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::advice {
namespace {

// What libtoolize and automake put beside an install-sh that they find.
constexpr std::string_view kAuxiliaryFiles =
    "ar-lib compile config.guess config.sub depcomp install-sh ltmain.sh missing py-compile "
    "test-driver ylwrap";

// Those tools take the nearest folder with such a script for the package's own. That is no accident
// if it is the top of this package, or of a larger project.
std::string script_in_outer_folder(const Workplace& here) {
  const std::string script = autotools::nearest_install_script(here);
  return script.empty() || autotools::has_configure_input(here, folder_of(script)) ? "" : script;
}

std::string cure_line(const Cure& cure) {
  switch (cure.kind) {
    case Cure::Kind::kCommand:
      return "  run: " + printable(cure.text) + "\n";
    case Cure::Kind::kLine:
      return "  add after " + place_of(cure.after) + ": " + printable(cure.text) + "\n";
    default:
      return "";
  }
}

}  // namespace

bool is_wanted() { return environment(kNoAdviceVariable).empty(); }

Adviser::Adviser(Occasion occasion, autotools::JobSettings job, std::string folder)
    : occasion_(std::move(occasion)),
      job_(std::move(job)),
      folder_(std::move(folder)),
      step_(occasion_.tool),
      outer_script_(script_in_outer_folder(job_.here)) {
  if (outer_script_.empty()) return;
  for (const std::string_view name : split(kAuxiliaryFiles)) {
    const std::string path = join_path(folder_of(outer_script_), name);
    outer_files_[path] = job_.here.state(path);
  }
}

std::vector<Diagnostic> Adviser::conclude(bool has_failed) {
  Case facts(occasion_, job_, folder_, evidence_, has_failed ? step_ : "");
  std::vector<std::string> strays;
  for (const auto& [path, state] : outer_files_) {
    if (job_.here.state(path) != state) strays.push_back(path);
  }
  try {
    if (!facts.failed_step.empty()) check_tools(facts);
    // automake's own expansion keeps no script, and a macro that is missing is a usual cause.
    if (facts.failed_step == "automake" && facts.notes.empty() && evidence_.job &&
        !evidence_.script && !evidence_.stop) {
      gets_through(*evidence_.job, evidence_);
    }
    if (evidence_.stop) check_stopped_expansion(facts);
    if (evidence_.script) {
      check_left_macros(facts);
      // With its second argument empty, AC_INIT has lost the version that it was to get.
      if (evidence_.has_no_version && contains(facts.first_call_of("AC_INIT"), ","))
        check_silent_commands(facts);
    }
    check_stray_files(facts, outer_script_, strays);
    // With a macro or a tool missing, files are missing too, and come back with it.
    if (facts.notes.empty()) check_files(facts);
    check_automake_faults(facts);
    if (facts.notes.empty() && facts.failed_step == "automake") ask_linter(facts);
    if (facts.is_autoreconf() && evidence_.script) check_build_tools(facts);
  } catch (const std::runtime_error&) {
    // A file cannot be read. The run has said so itself, if it needed that file.
    return std::move(facts.notes);
  }
  return std::move(facts.notes);
}

void show(std::span<const Diagnostic> notes, Reporter& reporter) {
  std::set<std::string> shown;
  for (const Diagnostic& note : notes) {
    std::string text = note.location.file.empty() ? reporter.program() : place_of(note.location);
    text += ": note: " + printable(note.message) + "\n";
    if (!note.help.empty()) text += "  fix: " + printable(note.help) + "\n";
    text += cure_line(note.cure);
    if (shown.insert(text).second) reporter.print(text);
  }
}

}  // namespace acm4::advice
