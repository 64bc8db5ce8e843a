// automake names what it misses, but not why it wants that.
#include "autotools/advice/checks.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

using autotools::AutomakeFault;

void note_standard_texts(Case& facts, const std::vector<std::string>& names) {
  std::string command = "touch";
  for (const std::string& name : names) command += " " + facts.word_for(name);
  facts.note({facts.input(), facts.line_with(facts.input(), "AM_INIT_AUTOMAKE")},
             "Automake asks for " + listed(names) +
                 " because the project's strictness is gnu, which is the default, or gnits",
             "add the option 'foreign' to AM_INIT_AUTOMAKE, or create what is missing",
             running(command));
}

void note_wanted_version(Case& facts, const std::string& wanted) {
  const auto& package = autotools::kAutomakePackage;
  const auto all = find_installations(package);
  std::string help =
      "install that or a later one and put it first on PATH, or choose a pack of it "
      "with --toolchain";
  for (const autotools::Installation& other : all) {
    if (!other.is_used && std::is_gteq(compare_versions(other.version, wanted)))
      help = "there is " + other.version + " too; " + other.reason;
  }
  facts.note(
      {}, "the project wants Automake " + wanted + "; here there is " + versions_in(package, all),
      help);
}

}  // namespace

void check_automake_faults(Case& facts) {
  const bool has_other_cause = !facts.notes.empty();
  for (const auto& [fault, subjects] : facts.evidence.automake_faults) {
    if (fault == AutomakeFault::kLacksStandardText) note_standard_texts(facts, subjects);
    if (fault == AutomakeFault::kIsTooOld) note_wanted_version(facts, subjects.front());
    // To someone who has run automake, its own message names the right option.
    if (fault == AutomakeFault::kLacksOwnFile && facts.is_autoreconf() && !has_other_cause) {
      facts.note({}, "the project lacks " + listed(subjects), "add what is missing with -i",
                 running(facts.autoreconf_with("-i")));
    }
  }
}

void ask_linter(Case& facts) {
  // The linter may read files that --safe forbids.
  if (!facts.occasion.linter || facts.job.safety.safe || !facts.evidence.automake_faults.empty())
    return;
  const std::string path = facts.here.resolve(facts.input());
  for (const Diagnostic& finding : facts.occasion.linter(path, facts.text_of(facts.input()))) {
    if (finding.kind != Diagnostic::Kind::kBreaksExpansion || finding.location.file != path)
      continue;
    return facts.note({facts.input(), finding.location.line},
                      "this may be the cause: " + finding.message + " [" + finding.rule + "]",
                      finding.help,
                      running(own_command("acm4-lint") + " " + facts.word_for(facts.input())));
  }
}

}  // namespace acm4::advice
