// The checks that an Adviser runs, and the case that they work on.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/advice/adviser.hpp"
#include "autotools/advice/macro_search.hpp"
#include "autotools/installation/inventory.hpp"

namespace acm4::advice {

class Case {
 public:
  // The first four must outlive it.
  Case(const Occasion& given, const autotools::JobSettings& settings, const std::string& folder,
       const Evidence& found, std::string step)
      : occasion(given),
        job(settings),
        here(settings.here),
        evidence(found),
        failed_step(std::move(step)),
        folder_(folder) {}

  // Adds a note. Its place is relative to the package, and may be empty.
  void note(Location place, std::string message, std::string help, Cure cure = {});

  bool is_autoreconf() const { return occasion.tool == "autoreconf"; }
  // Whether a script or another autoreconf has run this one tool, and may run others after it.
  bool may_be_followed() const;
  // configure.ac or configure.in.
  std::string input() const;
  // The text of a file of the package. It is empty if that is missing, or may not be read.
  std::string text_of(const std::string& path) const;
  // The first line of `file` that has `name` outside a comment, or 0.
  int line_with(const std::string& file, std::string_view name) const;
  // The first call of `macro` in the input, without its last parenthesis, or "".
  std::string first_call_of(std::string_view macro) const;
  MacroSearch& macro_search();

  // A path of the package as the user has to spell it, and the same as a word for the shell.
  std::string shown(const std::string& path) const;
  std::string word_for(const std::string& path) const;
  // The command that runs our autoreconf on this package with `options`.
  std::string autoreconf_with(std::string_view options) const;
  // The cure that adds `line` after the last call of `macro` in the input, or else after AC_INIT.
  Cure adding(std::string line, std::string_view macro = "AC_INIT") const;

  const Occasion& occasion;
  const autotools::JobSettings& job;
  const Workplace& here;
  const Evidence& evidence;
  const std::string failed_step;  // It is empty unless a step of this package has failed.
  std::vector<Diagnostic> notes;

 private:
  const std::string& folder_;
  std::optional<MacroSearch> search_;
};

// case.cpp has the class above, and these words for the notes.

// "a", "a and b", or "a, b and c". Of a long list, only the start is spelled out.
std::string listed(const std::vector<std::string>& items);
// The name of one of our programs if that is on PATH, and otherwise its path.
std::string own_command(const std::string& name);
inline Cure running(std::string command) {
  return {command.empty() ? Cure::Kind::kNone : Cure::Kind::kCommand, std::move(command)};
}

// tool_checks.cpp: a program or its data is missing.
void check_tools(Case& facts);
void check_build_tools(Case& facts);
struct Remedy {
  std::string help;
  Cure cure;
};
// How to get a package, on this system or into the chosen pack.
Remedy remedy_for(const KnownPackage& package, bool is_damaged = false);
void note_wanted_version(Case& facts, const Location& place,
                         const autotools::ToolchainPackage& package, const std::string& wanted);
// Such as "Automake 1.16.5 and 1.17" or "no Automake".
std::string versions_in(const autotools::ToolchainPackage& package,
                        const std::vector<autotools::Installation>& installations);

// macro_checks.cpp: a macro is not defined.
void check_left_macros(Case& facts);
// Gives whether an expansion has stopped because the input has asked for such a macro.
bool check_demanded_macros(Case& facts, std::string_view source_line);

// expansion_checks.cpp: the other causes of a failed expansion.
void check_stopped_expansion(Case& facts);
bool check_silent_commands(Case& facts);  // Gives whether there was one.

// package_files.cpp: a file of the package is missing, stale or astray.
void check_files(Case& facts);
void check_stray_files(Case& facts, const std::string& outer_script,
                       const std::vector<std::string>& strays);

// automake_checks.cpp: why automake has failed.
void check_automake_faults(Case& facts);
void ask_linter(Case& facts);

}  // namespace acm4::advice
