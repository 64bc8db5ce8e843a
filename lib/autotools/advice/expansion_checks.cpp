// An expansion has stopped, though no macro is missing: the input wants another Autoconf, or a
// command or a file has not given what it should.
#include <algorithm>
#include <span>

#include "autotools/advice/checks.hpp"
#include "autotools/advice/quiet_run.hpp"
#include "base/line_index.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

bool speaks_of_autoconfs_version(std::string_view message, std::string_view source_line) {
  constexpr std::string_view kName = "autoconf";
  constexpr std::size_t kNear = kName.size() + std::string_view(" version 2").size();
  const std::string text = lower_case(message);
  for (std::size_t next = 0; (next = text.find(kName, next)) != kNowhere; ++next) {
    if (std::ranges::any_of(text.substr(next, kNear), is_digit)) return true;
  }
  return contains(source_line, "AC_AUTOCONF_VERSION") ||
         contains(source_line, "m4_PACKAGE_VERSION");
}

// The same run, with another Autoconf.
Cure choosing(const Case& facts, const autotools::Installation& autoconf) {
  const bool is_packed = !autoconf.pack.empty();
  const std::string option = is_packed ? "toolchain" : "macro-dir";
  const std::string value = shell_word(is_packed ? autoconf.pack : autoconf.folder);
  const std::vector<std::string>& words = facts.occasion.command.words;
  // Under one of GNU's names, the command is a script's, and only a variable reaches it.
  if (words.empty() || !base_name(words.front()).starts_with("acm4-")) {
    return running((is_packed ? "export ACM4_TOOLCHAIN=" : "export AC_MACRODIR=") + value);
  }
  std::string command = shell_word(words.front()) + " --" + option + "=" + value;
  const std::span arguments = std::span(words).subspan(1);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const auto is_old_choice = [&](const GivenOption& given) {
      return given.name == option && given.first_word <= i && i <= given.last_word;
    };
    if (std::ranges::none_of(facts.occasion.command.options, is_old_choice))
      command += " " + shell_word(arguments[i]);
  }
  return running(command);
}

Remedy remedy_for_command(const Case& facts, std::string_view command, int status) {
  constexpr int kCannotRun = 126;
  constexpr int kNotFound = 127;
  const std::vector<std::string_view> words = split(command);
  const std::string program(words.empty() ? "" : words.front());
  const bool is_the_projects = contains(program, "/") && !program.starts_with('/');
  if (status == kCannotRun && is_the_projects && facts.here.is_regular_file(program))
    return {"make the script executable", running("chmod +x " + facts.word_for(program))};
  if (status == kNotFound && is_the_projects && !facts.here.exists(program))
    return {
        "the project lacks " + program + ", which its own bootstrap script may add; get that file",
        {}};
  if (status == kNotFound) return {"a program that it runs is missing; install that", {}};
  if (find_name(command, "git") != kNowhere)
    return {"it asks Git, so work in a clone that has its tags", {}};
  return {"run it by hand to see what it lacks", {}};
}

// Only a trial can tell which versions the input accepts.
void check_other_autoconfs(Case& facts, bool wants_a_version) {
  const auto& package = autotools::kAutoconfPackage;
  const auto all = find_installations(package, facts.job.macro_dir);
  if (all.empty() || !facts.evidence.job) return;
  const Location& place = facts.evidence.stop->location;
  for (const autotools::Installation& other : all) {
    if (other.is_used || !other.problem.empty() || other.version == all.front().version) continue;
    autotools::JobSettings job = *facts.evidence.job;
    job.macro_dir = other.folder;
    job.traces = {"AC_INIT:"};
    job.witness = nullptr;
    if (!gets_through(std::move(job), facts.evidence)) continue;
    return facts.note(place,
                      "this fails with Autoconf " + all.front().version + ", but not with " +
                          other.version + "; acm4 finds " + versions_in(package, all),
                      other.reason, choosing(facts, other));
  }
  if (!wants_a_version) return;
  facts.note(place, "the project wants another Autoconf; acm4 finds " + versions_in(package, all),
             "install the version that it names and put that first on PATH, or choose a pack of it "
             "with --toolchain; acm4-toolchain lists what it finds");
}

}  // namespace

bool check_silent_commands(Case& facts) {
  const std::size_t notes_before = facts.notes.size();
  for (const auto& [command, silent] : facts.evidence.commands) {
    if (!silent.answer || !trim(*silent.answer).empty()) continue;
    // The engine has the line on which the outermost call starts.
    Location place = silent.place;
    const std::string text = facts.text_of(place.file);
    if (const std::size_t found = text.find(trim(command)); found != kNowhere)
      place.line = LineIndex(text).line_of(found);
    const std::string ending =
        silent.status == 0 ? "" : ", and ended with status " + std::to_string(silent.status);
    Remedy remedy = remedy_for_command(facts, command, silent.status);
    facts.note(
        place,
        "the command of m4_esyscmd gave nothing" + ending + ": " + std::string(trim(command)),
        remedy.help + ", or write its answer in the place of the call", std::move(remedy.cure));
  }
  return facts.notes.size() > notes_before;
}

void check_stopped_expansion(Case& facts) {
  const Diagnostic& error = *facts.evidence.stop;
  if (error.kind == Diagnostic::Kind::kMissingFile && error.location.file == "aclocal.m4" &&
      !facts.is_autoreconf()) {
    return facts.note(error.location, "aclocal.m4 includes a file that is no longer there",
                      "gather the macros anew", running(facts.autoreconf_with("-i")));
  }
  // The engine's own errors are slips in the text, or limits, and say all that we know.
  if (error.speaker == Diagnostic::Speaker::kEngine) return;
  const std::string text = facts.text_of(error.location.file);
  const LineIndex lines(text);
  const int number = error.location.line;
  const std::string_view line =
      number > 0 && number <= lines.line_count() ? lines.text_of(number) : "";
  if (check_demanded_macros(facts, line)) return;
  if (const auto words = split(error.message);
      error.message.starts_with("Libtool version ") && words.size() > 2) {
    return note_wanted_version(facts, error.location, autotools::kLibtoolPackage,
                               std::string(words[2]));
  }
  const bool wants_a_version = speaks_of_autoconfs_version(error.message, line);
  if (!wants_a_version && check_silent_commands(facts)) return;
  check_other_autoconfs(facts, wants_a_version);
}

}  // namespace acm4::advice
