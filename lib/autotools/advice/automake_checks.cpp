// automake names what it misses, but not why it wants that.
#include "autotools/advice/checks.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

using autotools::AutomakeFault;

void note_standard_texts(Case& facts, const std::vector<std::string>& names) {
  std::string command = "touch";
  for (const std::string& name : names) command += " " + facts.word_for(name);
  // The options of the top Makefile.am override those of the input.
  const int line = facts.line_with("Makefile.am", "AUTOMAKE_OPTIONS");
  const Location place =
      line != 0 ? Location{"Makefile.am", line}
                : Location{facts.input(), facts.line_with(facts.input(), "AM_INIT_AUTOMAKE")};
  facts.note(place,
             "Automake asks for " + listed(names) +
                 " because the project's strictness is gnu, which is the default, or gnits",
             std::string("choose the option 'foreign' in ") +
                 (line != 0 ? "AUTOMAKE_OPTIONS" : "AM_INIT_AUTOMAKE") +
                 ", or create what is missing",
             running(command));
}

}  // namespace

void check_automake_faults(Case& facts) {
  const bool has_other_cause = !facts.notes.empty();
  for (const auto& [fault, subjects] : facts.evidence.automake_faults) {
    // The options cannot count unless that macro is defined.
    const bool has_options =
        !facts.evidence.script || !facts.evidence.script->left_words.contains("AM_INIT_AUTOMAKE");
    if (fault == AutomakeFault::kLacksStandardText && has_options)
      note_standard_texts(facts, subjects);
    if (fault == AutomakeFault::kIsTooOld)
      note_wanted_version(facts, {}, autotools::kAutomakePackage, subjects.front());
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
