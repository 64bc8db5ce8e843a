#include "cli/wrapper_words.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/library.hpp"
#include "autotools/installation/script_data.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/environment.hpp"
#include "base/interrupts.hpp"
#include "base/subprocess.hpp"
#include "base/text.hpp"
#include "base/workplace.hpp"

namespace acm4::cli {
namespace {

// It names the wrapper that we have handed over to, in case that comes back through a link of ours.
constexpr const char* kRunningVariable = "ACM4_RUNS_WRAPPER";

// It is empty if we can do all that the wrapper of `tool` does.
std::string reason_to_hand_over(const std::string& tool, const autotools::Wrapping& wrapping) {
  if (wrapping.program.empty() && wrapping.is_shell_script) {
    return "it is a wrapper that does more than add options and settings";
  }
  // For these, our autoreconf hands its steps over by itself.
  for (const std::string name : {"M4", "AUTOM4TE"}) {
    if (tool != "autoreconf" && wrapping.variables.contains(name)) {
      return "it is a wrapper that sets " + name;
    }
  }
  return "";
}

// A user's link such as autoconf2.69 asks for that version.
AddedWords words_for_version(const std::string& tool, const std::string& version) {
  if (const auto library = autotools::library_of_version(version)) {
    return {.before = {"--macro-dir=" + library->folder}};
  }
  Reporter("acm4-" + tool)
      .warn("the name of this program asks for Autoconf " + version +
            ", which is not on PATH (see --macro-dir)");
  return {};
}

}  // namespace

AddedWords words_of_wrapper(const std::string& tool, const CommandLine& words, bool may_hand_over) {
  if (words.empty()) return {};
  if (autotools::is_run_by_asked_wrapper() && std::ranges::count(words, "--version") == 0) {
    throw Failure("the wrapper that has run this program is only being asked what it would do");
  }
  const std::string version = autotools::version_in_name(words.front()).value_or("");
  if (!version.empty() && environment("AC_MACRODIR").empty()) {
    return words_for_version(tool, version);
  }
  const std::optional<std::string> program = autotools::find_gnu_program(tool);
  if (!program) return {};
  AddedWords added{.source = *program};
  const bool is_wrapper = autotools::wraps_autoconf(*program);
  if (is_wrapper) {
    const autotools::Wrapping wrapping =
        autotools::ask_wrapper(*program, CommandLine(words.begin() + 1, words.end()));
    // One that runs nothing has no behaviour to match. For autoconf that leaves us no library.
    const bool has_no_answer = wrapping.program.empty() && wrapping.version.empty();
    if (has_no_answer && (tool == "autoconf" || !wrapping.is_shell_script)) return added;
    if (const std::string reason = reason_to_hand_over(tool, wrapping); !reason.empty()) {
      const autotools::UnreadableProgram failure(*program, reason);
      if (!may_hand_over || environment(kRunningVariable) == *program) {
        throw Failure(std::string(failure.what()) + "; with --macro-dir, it plays no part");
      }
      Reporter reporter("acm4-" + tool);
      failure.announce(reporter);
      ::setenv(kRunningVariable, program->c_str(), 1);
      become_gnu_program(*program, words);
    }
    for (const auto& [name, value] : wrapping.variables) {
      value ? ::setenv(name.c_str(), value->c_str(), 1) : ::unsetenv(name.c_str());
    }
    added.before = wrapping.words_before;
    added.after = wrapping.words_after;
  }
  if (!environment("AC_MACRODIR").empty() || (!is_wrapper && tool == "autoconf")) return added;
  if (!is_wrapper) {
    // The library is usually that of `autoconf`. But GNU's other drivers do not run the one on
    // PATH, and so keep their own library whatever a wrapper of that name picks.
    const std::optional<std::string> autoconf = autotools::find_gnu_program("autoconf");
    if (!autoconf || !autotools::wraps_autoconf(*autoconf)) return added;
    autotools::library_of_program(*autoconf);  // If it picks none, the user has to choose.
  }
  const autotools::Library library = autotools::library_of_program(*program);
  if (!library.warning.empty()) Reporter("acm4-" + tool).warn(library.warning);
  added.before.push_back("--macro-dir=" + library.folder);
  return added;
}

void become_gnu_program(const std::string& program, CommandLine words) {
  words.resize(std::max<std::size_t>(words.size(), 1));
  words.front() = program;
  const int error = become(std::move(words));
  throw Failure("cannot run '" + program + "': " + std::strerror(error));
}

int run_gnu_program(const std::string& program, const CommandLine& words) {
  std::string text = "exec " + shell_quoted(program);
  for (std::size_t i = 1; i < words.size(); ++i) text.append(" ").append(shell_quoted(words[i]));
  catch_interrupts();
  const Ending ending = Workplace().start({.text = text})->wait();
  if (ending.signal != 0) end_by_signal(ending.signal);
  return ending.status;
}

}  // namespace acm4::cli
