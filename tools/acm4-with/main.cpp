// acm4-with: runs a command with our programs in the place of m4 and Autoconf's drivers.
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "autoconf/paths.hpp"
#include "autoconf/text.hpp"
#include "cli/command_line.hpp"
#include "cli/log.hpp"
#include "cli/version.hpp"
#include "library_choice.hpp"
#include "source/files.hpp"

namespace acm4::with {
namespace {

// As env(1) has them, so that they are not taken for the command's.
enum Status { kFailed = 125, kCannotRun = 126, kNotFound = 127 };

constexpr cli::Option kOptions[] = {
    cli::heading("Options:"),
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

constexpr std::pair<const char*, const char*> kTools[] = {
    {"M4", "m4"}, {"AUTOM4TE", "autom4te"}, {"AUTOCONF", "autoconf"}, {"AUTOHEADER", "autoheader"}};

int print(std::string_view text) {
  FdSink(STDOUT_FILENO, "standard output").write(text);
  return EXIT_SUCCESS;
}

void say(const std::string& text) { std::fprintf(stderr, "acm4-with: %s\n", text.c_str()); }

std::string shell_quoted(std::string_view text) {
  std::string quoted = "'";
  for (const char byte : text) quoted += byte == '\'' ? "'\\''" : std::string(1, byte);
  return quoted + "'";
}

std::string links_folder() {
  const std::string self = autoconf::real_path("/proc/self/exe").value_or("");
  const std::string bin = self.substr(0, self.rfind('/') + 1);
  for (const char* const relative : {ACM4_INSTALLED_LINKS, "../libexec/acm4"}) {
    const auto folder = autoconf::real_path(bin + relative);
    if (!folder) continue;
    if (folder->find(':') != std::string::npos) {
      throw std::runtime_error("'" + *folder + "' cannot go on PATH, since it holds a colon");
    }
    // A dangling link would quietly leave the work to GNU's program, further down PATH.
    for (const auto& [variable, tool] : kTools) {
      if (!autoconf::exists(*folder + "/" + tool)) {
        throw std::runtime_error("'" + *folder + "/" + tool + "' leads to no program");
      }
    }
    return *folder;
  }
  throw std::runtime_error("the folder '" + bin + ACM4_INSTALLED_LINKS "' is missing");
}

// Changes this process's environment, and gives the shell commands that do the same.
std::string switch_environment(const Choice& choice, bool library_was_named) {
  const std::string links = links_folder();
  const char* const path = std::getenv("PATH");
  ::setenv("PATH", (links + ":" + (path != nullptr ? path : "/usr/bin:/bin")).c_str(), 1);
  std::string commands = "export PATH=" + shell_quoted(links) + ":\"$PATH\"\n";
  const auto set = [&commands](const char* variable, const std::string& value) {
    ::setenv(variable, value.c_str(), 1);
    commands += "export " + std::string(variable) + "=" + shell_quoted(value) + "\n";
  };
  for (const auto& [variable, tool] : kTools) set(variable, tool);
  if (!choice.library) return commands;

  // GNU's programs read AC_MACRODIR too, so it is set only where ours need it.
  const auto found = library_was_named ? std::nullopt : autoconf::look_for_library("");
  if (!found || found->folder != choice.library->folder) set("AC_MACRODIR", choice.library->folder);
  return commands;
}

int execute(std::vector<std::string>& command) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  ::execvp(words[0], words.data());
  const int error = errno;
  say("cannot run '" + command[0] + "': " + std::strerror(error));
  return error == ENOENT ? kNotFound : kCannotRun;
}

int run(const std::vector<std::string>& arguments) {
  std::vector<std::string> command;
  std::string macro_dir;
  bool print_env = false;
  cli::Log log;
  for (const cli::Item& item : cli::parse(kOptions, arguments, cli::Operands::kEndOptions)) {
    if (item.name == "help") return print(std::string(kUsage) + cli::describe(kOptions));
    if (item.name == "version") {
      return print("acm4-with (acm4) " + std::string(cli::version()) + "\n");
    }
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
  const std::string settings = switch_environment(
      choice, !macro_dir.empty() || !autoconf::environment("AC_MACRODIR").empty());
  if (choice.library) {
    log.info("Autoconf " + choice.library->version + " in " + choice.library->folder);
  }
  for (const std::string_view line : autoconf::split(settings, "\n")) {
    if (!line.empty()) log.info(line);
  }
  return print_env ? print(settings) : execute(command);
}

}  // namespace
}  // namespace acm4::with

int main(int argc, char** argv) {
  using namespace acm4;
  try {
    return with::run(cli::arguments(argc, argv));
  } catch (const cli::UsageError& error) {
    std::fputs(cli::usage_message("acm4-with", error).c_str(), stderr);
  } catch (const std::exception& error) {
    with::say(error.what());
  }
  return with::kFailed;
}
