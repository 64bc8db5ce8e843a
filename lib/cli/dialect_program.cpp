#include "cli/dialect_program.hpp"

#include <strings.h>
#include <unistd.h>

#include <algorithm>

#include "base/version.hpp"

namespace acm4::dialect {
namespace {

using cli::Option;

constexpr Option kOptions[] = {
    cli::heading("Options:"),
    {"output", 'o', "FILE", "write to FILE, and replace it only on success"},
    {"language", 'l', "NAME",
     "read acm4 (the dialect), m4sugar, m4sh, autoconf or autotest, whatever the file's name"},
    {"define", 'D', "NAME[=TEXT]", "make NAME a macro for TEXT, or for nothing"},
    {"undefine", 'U', "NAME", "remove the macro NAME"},
    {"include", 'I', "DIR", "look for files in DIR too"},
    {"prepend-include", 'B', "DIR", "look for files in DIR first"},
    {"warnings", 'W', "LIST",
     "choose among the warnings of m4_warn: CATEGORY, no-CATEGORY, all, none, error"},
    {"fatal-warnings", 'E', "", "fail after one of m4's own warnings; given twice, stop at it"},
    {"quiet", 'Q', "", "do not warn about the number of arguments"},
    {"force", 'f', "", "replace the output even if nothing has changed"},
    {"verbose", 'v', "", "log each step on standard error"},
    {"help", 'h', "", "show this text"},
    {"version", 'V', "", "show the version"},
    cli::heading("The dialect:"),
    {"prefix-builtins", 'P', "", "keep only the m4_ names and dnl"},
    {"no-sugar", 0, "", "start with only the builtins"},
    {"traditional", 'G', "", "be POSIX's m4 with brackets: no m4sugar, no GNU extensions"},
    {"interactive", 'i', "", "act as at a terminal: answer each line, and go on after an error"},
    cli::heading("Tracing and frozen state:"),
    {"trace", 't', "MACRO[:FORMAT]",
     "trace MACRO on standard error; with a FORMAT, or in a language, list its calls in place of "
     "the expansion"},
    {"debug", 'd', "FLAGS", "choose what traces on standard error show (aeq if FLAGS is left out)",
     Option::kOptionalValue},
    {"debugfile", 0, "FILE", "append those traces to FILE", Option::kOptionalValue},
    {"freeze-state", 'F', "FILE", "at the end, save macros and diversions in FILE"},
    {"reload-state", 'R', "FILE", "begin with the state that -F saved in FILE"},
    {"melt", 'M', "", "read the sources of Autoconf's library, and not its frozen state"},
    {"nesting-limit", 'L', "N", "allow N calls inside each other's arguments; 0 for any"},
};

constexpr std::string_view kUsage = R"(Usage: acm4 [OPTION]... [FILE]...
Expand the macros in each FILE, or in standard input (also named -), with [ and ]
as quotes and with m4sugar loaded. A FILE that ends in .ac is Autoconf, .as is
M4sh, and .at is Autotest.
)";

constexpr std::string_view kEpilogue = R"(
'man acm4' also introduces acm4-m4, acm4-autoconf, acm4-lint and the others.
)";

bool is_named(const std::string& language, const char* name) {
  return ::strcasecmp(language.c_str(), name) == 0;
}

std::string language_of_file(std::string_view name) {
  if (name.ends_with(".ac") || name.substr(name.rfind('/') + 1) == "configure.in")
    return "autoconf";
  if (name.ends_with(".as")) return "m4sh";
  return name.ends_with(".at") ? "autotest" : "";
}

// The last --language, or else the language of the last file whose name has one.
std::string choose_language(const std::vector<cli::Item>& items) {
  std::string given;
  std::string implied = "acm4";
  for (const cli::Item& item : items) {
    if (item.name == "language") given = item.value;
    if (!item.is_operand()) continue;
    if (std::string own = language_of_file(item.value); !own.empty()) implied = std::move(own);
  }
  return given.empty() ? implied : given;
}

void set_language(const std::string& name, Command& command) {
  autotools::JobSettings& settings = command.task.settings;
  if (is_named(name, "acm4")) {
    settings.engine = EngineOptions();
    settings.lenient_until = "_m4_strict";
    settings.stream = true;
  } else if (is_named(name, "m4sugar")) {
    command.language = Language::kSugar;
  } else {
    command.language = Language::kInstalled;
    settings.languages = {name};
    if (is_named(name, "autoconf")) command.task.job = autotools::run_autoconf;
  }
  command.task.melts = command.language == Language::kInstalled;
}

bool apply_to_dialect(const cli::Item& item, Command& command) {
  EngineOptions& engine = command.task.settings.engine;
  if (item.name == "prefix-builtins") {
    command.only_prefixed = engine.prefix_builtins = true;
  } else if (item.name == "no-sugar") {
    command.has_sugar = false;
  } else if (item.name == "traditional") {
    command.has_sugar = engine.gnu = false;
  } else if (item.name == "interactive") {
    engine.interactive = true;
  } else {
    return false;
  }
  if (command.language == Language::kDialect) return true;
  throw cli::UsageError("--" + std::string(item.name) +
                        " is only for the dialect; add --language=acm4");
}

bool is_step(const cli::Item& item, const Command& command) {
  if (item.name == "trace") {
    return command.language == Language::kDialect && item.value.find(':') == std::string::npos;
  }
  if (item.name == "debug" && item.value.find_first_not_of("acefilpqtxV") != std::string::npos) {
    throw cli::UsageError("bad debug flags: '" + item.value + "'");
  }
  return item.name == "define" || item.name == "undefine" || item.name == "debug" ||
         item.name == "debugfile";
}

void apply(const cli::Item& item, Command& command) {
  autotools::JobSettings& settings = command.task.settings;
  if (item.is_operand()) command.steps.emplace_back();
  if (is_step(item, command)) {
    (item.name == "debug" ? command.steps.front() : command.steps.back()).push_back(item);
  } else if (item.name == "fatal-warnings") {
    ++settings.engine.fatal_warnings;
  } else if (item.name == "quiet") {
    settings.engine.quiet = true;
  } else if (item.name == "freeze-state") {
    settings.save_state = item.value;
  } else if (item.name == "reload-state") {
    command.reload_from = item.value;
  } else if (item.name != "language" && !apply_to_dialect(item, command) &&
             !inspect::apply_option(item, command.task.request)) {
    autotools::apply_option(item, settings);
  }
}

}  // namespace

Command read_command(const std::vector<std::string>& arguments) {
  const auto table = cli::join({kOptions, inspect::all_options(), autotools::shared_options()});
  const std::vector<cli::Item> items = cli::parse(table, arguments);
  Command command;
  for (const cli::Item& item : items) {
    if (item.name == "help") {
      command.reply = std::string(kUsage).append(cli::describe(table)).append(kEpilogue);
    } else if (item.name == "version") {
      command.reply = "acm4 " + std::string(version()) + "\n";
    }
    if (!command.reply.empty()) return command;
  }
  command.task.request.rich_errors = true;
  set_language(choose_language(items), command);
  for (const cli::Item& item : items) apply(item, command);

  autotools::JobSettings& settings = command.task.settings;
  if (command.reload_from && command.language == Language::kInstalled) {
    throw cli::UsageError("--reload-state would replace the language; add --language=m4sugar");
  }
  if (settings.files.empty()) apply({"", "-", true}, command);
  settings.engine.at_terminal = settings.stream && isatty(STDOUT_FILENO) != 0;
  if (command.language == Language::kDialect && std::ranges::count(settings.files, "-") != 0 &&
      isatty(STDIN_FILENO) != 0) {
    settings.engine.interactive = true;
  }
  return command;
}

}  // namespace acm4::dialect
