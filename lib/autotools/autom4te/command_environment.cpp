#include "autotools/autom4te/command_environment.hpp"

#include <cstdlib>

namespace acm4::autotools {
namespace {

// What a script that is written in M4sh passes on to its children. The locale matters most: it
// decides the form of a date and the order of `sort` and `ls`.
EnvironmentChanges m4sh_environment() {
  const char* const shell = std::getenv("CONFIG_SHELL");
  EnvironmentChanges changes = {
      {"LC_ALL", "C"},   {"LANGUAGE", "C"}, {"SHELL", shell != nullptr ? shell : "/bin/sh"},
      {"DUALCASE", "1"}, {"as_nl", "\n"},
  };
  // The script resets the prompts, but does not export them.
  for (const auto& [name, value] : {std::pair{"PS1", "$ "}, {"PS2", "> "}, {"PS4", "+ "}}) {
    if (std::getenv(name) != nullptr) changes.emplace(name, value);
  }
  for (const char* const name :
       {"BASH_ENV", "CDPATH", "CLICOLOR_FORCE", "ENV", "GREP_OPTIONS", "MAIL", "MAILPATH"}) {
    changes.emplace(name, std::nullopt);
  }
  return changes;
}

}  // namespace

EnvironmentChanges command_environment(Driver driver, const VersionTraits& traits) {
  if (driver == Driver::kAutoconf && traits.autoconf_is_shell_script) return m4sh_environment();
  if (driver == Driver::kAclocal ||
      (driver == Driver::kAutoheader && !traits.autoheader_shows_input_warnings)) {
    return {{"WARNINGS", "none"}};
  }
  return {};
}

}  // namespace acm4::autotools
