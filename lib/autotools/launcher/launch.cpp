#include "autotools/launcher/launch.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "autotools/advice/adviser.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/named_tools.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/launcher/absent_automake.hpp"
#include "autotools/launcher/library_choice.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/paths.hpp"
#include "base/subprocess.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

void say(const std::string& text) { std::fprintf(stderr, "acm4-with: %s\n", text.c_str()); }

int execute(const std::vector<std::string>& command) {
  if (usual_name_of(base_name(command.front())) == "autoreconf") {
    ::setenv(kAutoreconfLevel, environment("MAKELEVEL").c_str(), 1);
  }
  const int error = become(command);
  say("cannot run '" + command[0] + "': " + std::strerror(error));
  return error == ENOENT ? kNotFound : kCannotRun;
}

void prepare_advice(const std::vector<std::string>& command) {
  const std::string tool = usual_name_of(base_name(command.front()));
  if (!is_among(tool, "aclocal autoconf autoheader automake autoreconf libtoolize")) {
    ::setenv(advice::kInScriptVariable, "1", 1);
  }
  if (wants_absent_automake(command)) add_links_for_absent_automakes();
}

}  // namespace

int launch_gnu_program(const std::string& name, std::vector<std::string> arguments) {
  const std::optional<std::string> program = find_gnu_program(name);
  if (!program) {
    say("cannot run '" + name + "': it is not installed");
    return kNotFound;
  }
  SwitchedEnvironment environment;
  environment.name_drivers();
  if (version_in_name(name) != "") {
    environment.set("AC_MACRODIR", library_of_program(*program).folder);
  }
  arguments.insert(arguments.begin(), *program);
  return execute(arguments);
}

int launch(LaunchSettings settings) {
  std::vector<std::string>& command = settings.command;
  const bool print_env = command.empty();
  const SwitchScope scope = settings.scope;
  Log log;
  if (settings.verbose) log.start("acm4-with");
  if (active_pack() != nullptr && (!settings.macro_dir.empty() || !settings.switches_bootstrap)) {
    throw Failure("--macro-dir and --gnu-bootstrap do not go with a pack");
  }
  const LibraryChoice choice = choose_library(settings.macro_dir, print_env ? "" : command[0]);
  for (const std::string& warning : choice.warnings) say("warning: " + warning);
  if (choice.library) log.info(choice.library->description());

  // The library of the command itself has been chosen, so it does not go through a link of ours.
  const auto version = print_env ? std::nullopt : version_in_name(command[0]);
  if (version && !version->empty()) {
    command[0] = find_gnu_program(command[0]).value_or(command[0]);
  }
  SwitchedEnvironment environment;
  environment.add_links(scope);
  if (settings.switches_bootstrap) environment.add_bootstrap_links();
  if (scope == SwitchScope::kEverything) environment.name_tool("M4", "m4");
  if (scope == SwitchScope::kEverything || version) environment.name_drivers();
  // GNU's programs read AC_MACRODIR too, so it is set only where ours need it.
  if (choice.library && choice.must_be_named)
    environment.set("AC_MACRODIR", choice.library->folder);
  for (const char* const variable : {kPacksVariable, advice::kNoAdviceVariable}) {
    if (const std::string value = acm4::environment(variable); !value.empty())
      environment.set(variable, value);
  }
  if (const auto note = note_about_named_tools()) {
    say(*note);
    environment.set(kNotedVariable, *note);
  }
  for (const std::string_view line : split(environment.commands(), "\n")) log.info(line);
  if (!print_env) {
    if (advice::is_wanted()) prepare_advice(command);
    return execute(command);
  }
  FdSink(STDOUT_FILENO, "standard output").write(environment.commands());
  return EXIT_SUCCESS;
}

}  // namespace acm4::autotools
