// acm4-with: runs a command with our programs in the place of m4 and Autoconf's drivers.
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "autotools/installation/gnu_programs.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "environment.hpp"
#include "library_choice.hpp"
#include "options/option.hpp"

namespace acm4::with {
namespace {

// As env(1) has them, so that they are not taken for the command's.
enum Status { kFailed = 125, kCannotRun = 126, kNotFound = 127 };

constexpr cli::Option kOptions[] = {
    cli::heading("Options:"),
    {"autotools", 0, "",
     "switch only the Autotools: leave m4 alone, and set no variable that configure could notice",
     cli::Option::kExtension},
    {"macro-dir", 0, "DIR", "use the Autoconf macro library in DIR"},
    {"print-env", 0, "", "run nothing, and print the settings for a shell to eval"},
    {"verbose", 0, "", "log the settings on standard error", cli::Option::kExtension},
    {"help", 0, "", "print this text"},
    {"version", 0, "", "print the version"},
};

constexpr std::string_view kUsage = R"(Usage: acm4-with [OPTION]... COMMAND [ARGUMENT]...
   or: acm4-with [OPTION]... --print-env
Run COMMAND with acm4 in the place of m4, autom4te, autoconf and autoheader.
)";

int print(std::string_view text) {
  FdSink(STDOUT_FILENO, "standard output").write(text);
  return EXIT_SUCCESS;
}

void say(const std::string& text) { std::fprintf(stderr, "acm4-with: %s\n", text.c_str()); }

int execute(std::vector<std::string>& command) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  ::execvp(words[0], words.data());
  const int error = errno;
  say("cannot run '" + command[0] + "': " + std::strerror(error));
  return error == ENOENT ? kNotFound : kCannotRun;
}

// Some links lead here, under the name of a program of GNU's that needs settings of its own:
// `autoreconf` must be told to run our drivers, and `autoconf2.69` needs its own library.
int run_gnu_program(const std::string& name, std::vector<std::string> command) {
  const std::optional<std::string> program = autotools::find_gnu_program(name);
  if (!program) {
    say("cannot run '" + name + "': it is not installed");
    return kNotFound;
  }
  Environment environment;
  environment.name_drivers();
  if (autotools::version_in_name(name) != "") {
    environment.set("AC_MACRODIR", autotools::library_of_program(*program).folder);
  }
  command.insert(command.begin(), *program);
  return execute(command);
}

int run(const std::vector<std::string>& arguments) {
  std::vector<std::string> command;
  std::string macro_dir;
  bool print_env = false;
  Scope scope = Scope::kEverything;
  Log log;
  for (const cli::Item& item : cli::parse(kOptions, arguments, cli::Operands::kEndOptions)) {
    if (item.name == "help") return print(std::string(kUsage) + cli::describe(kOptions));
    if (item.name == "version") {
      return print("acm4-with (acm4) " + std::string(version()) + "\n");
    }
    if (item.name == "autotools") scope = Scope::kAutotools;
    if (item.name == "macro-dir") macro_dir = item.value;
    if (item.name == "print-env") print_env = true;
    if (item.name == "verbose") log.start("acm4-with");
    if (item.is_operand()) command.push_back(item.value);
  }
  if (print_env != command.empty()) {
    throw cli::UsageError(print_env ? "--print-env takes no command" : "no command given");
  }

  const Choice choice = choose_library(macro_dir, print_env ? "" : command[0]);
  for (const std::string& warning : choice.warnings) say("warning: " + warning);
  if (choice.library) log.info(choice.library->description());

  // The library of the command itself has been chosen, so it does not go through a link of ours.
  const auto version = print_env ? std::nullopt : autotools::version_in_name(command[0]);
  if (version && !version->empty()) {
    command[0] = autotools::find_gnu_program(command[0]).value_or(command[0]);
  }
  Environment environment;
  environment.add_links(scope);
  if (scope == Scope::kEverything) environment.set("M4", "m4");
  if (scope == Scope::kEverything || version) environment.name_drivers();
  // GNU's programs read AC_MACRODIR too, so it is set only where ours need it.
  if (choice.library && choice.must_be_named)
    environment.set("AC_MACRODIR", choice.library->folder);
  const std::string& settings = environment.commands();
  for (const std::string_view line : split(settings, "\n")) {
    if (!line.empty()) log.info(line);
  }
  return print_env ? print(settings) : execute(command);
}

}  // namespace
}  // namespace acm4::with

int main(int argc, char** argv) {
  using namespace acm4;
  try {
    const std::string called_as = argc > 0 ? argv[0] : "";
    if (autotools::version_in_name(called_as)) {
      return with::run_gnu_program(called_as.substr(called_as.rfind('/') + 1),
                                   cli::arguments(argc, argv));
    }
    return with::run(cli::arguments(argc, argv));
  } catch (const cli::UsageError& error) {
    std::fputs(cli::usage_message("acm4-with", error).c_str(), stderr);
  } catch (const std::exception& error) {
    with::say(error.what());
  }
  return with::kFailed;
}
