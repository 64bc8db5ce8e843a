// The command line of acm4.
#include <unistd.h>

#include <algorithm>

#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "cli/linter_for_errors.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "dialect/dialect.hpp"
#include "m4/core/debug_flags.hpp"
#include "options/engine_rows.hpp"

namespace acm4::cli {
namespace {

using dialect::DialectSettings;
using dialect::MacroSet;

constexpr std::string_view kDialectUsage = R"(Usage: acm4 [OPTION]... [FILE]...
Expand the macros in each FILE, or in standard input (also named -), with [ and ]
as quotes and with m4sugar loaded. A FILE that ends in .ac is Autoconf, .as is
M4sh, and .at is Autotest.
)";

constexpr std::string_view kDialectEpilogue = R"(
The status is the argument of m4exit or m4_fatal, or 1 after another error.
'man acm4' leads on to acm4-m4, acm4-autoconf, acm4-lint and the others.
)";

std::string language_of_file(std::string_view name) {
  if (name.ends_with(".ac") || base_name(name) == "configure.in") return "autoconf";
  if (name.ends_with(".as")) return "m4sh";
  return name.ends_with(".at") ? "autotest" : "";
}

// The last --language, or else the language of the last file whose name has one.
std::string choose_language(std::span<const GivenOption> options) {
  std::string named;
  std::string implied = "acm4";
  for (const GivenOption& option : options) {
    if (option.name == "language") named = option.value;
    if (!option.is_operand()) continue;
    if (std::string own = language_of_file(option.value); !own.empty()) implied = std::move(own);
  }
  return named.empty() ? implied : named;
}

void add_file(DialectSettings& dialect, const std::string& name) {
  dialect.task.settings.files.push_back(name);
  dialect.steps.emplace_back();
}

OptionTable general_rows(DialectSettings& dialect, const StepHandler& add_step) {
  autotools::JobSettings& settings = dialect.task.settings;
  return {
      operands([&dialect](const GivenOption& given) { add_file(dialect, given.value); }),
      heading("Options:"),
      {"output", 'o', "FILE", "write to FILE, and replace it only on success",
       store(settings.output)},
      // This one is applied before all others, by choose_language().
      offering("acm4 m4sugar m4sh autoconf autotest",
               {"language", 'l', "NAME",
                "read acm4 (the dialect), m4sugar, m4sh, autoconf or autotest, whatever the file's "
                "name"}),
      define_row(add_step),
      undefine_row(add_step),
      {"include", 'I', "DIR", "look for files in DIR too", append_to(settings.include)},
      {"prepend-include", 'B', "DIR", "look for files in DIR first",
       append_to(settings.prepend_include)},
      {"warnings", 'W', "LIST",
       "choose among the warnings of m4_warn: CATEGORY, no-CATEGORY, all, none, error",
       append_to(settings.warnings)},
      {"fatal-warnings", 'E', "", "fail after one of m4's own warnings; given twice, stop at it",
       count_fatal_warnings(settings.engine)},
      quiet_row(settings.engine),
      {"force", 'f', "", "replace the output even if nothing has changed",
       switch_on(settings.force)},
      {"verbose", 'v', "", "log each step on standard error", switch_on(settings.verbose)},
      {"help", 'h', "", "list the options"},
      {"version", 'V', "", "show the version"},
  };
}

OptionTable dialect_rows(DialectSettings& dialect) {
  EngineOptions& engine = dialect.task.settings.engine;
  const auto in_dialect = [&dialect](std::function<void()> change) {
    return [&dialect, change = std::move(change)](const GivenOption& given) {
      if (dialect.macros == MacroSet::kDialect) return change();
      throw UsageError("--" + std::string(given.name) +
                       " is only for the dialect; add --language=acm4");
    };
  };
  return {
      heading("The dialect:"),
      {"prefix-builtins", 'P', "", "keep only the m4_ names, dnl, and names such as __line__",
       in_dialect([&] { dialect.only_prefixed = engine.prefix_builtins = true; })},
      {"no-sugar", 0, "", "start with only the builtins",
       in_dialect([&] { dialect.has_sugar = false; })},
      {"traditional", 'G', "", "be POSIX's m4 with brackets: no m4sugar, no GNU extensions",
       in_dialect([&] { dialect.has_sugar = engine.gnu = false; })},
      {"interactive", 'i', "", "act as at a terminal: answer each line, and go on after an error",
       in_dialect([&] { engine.interactive = true; })},
  };
}

OptionTable tracing_rows(DialectSettings& dialect, const StepHandler& add_step) {
  autotools::JobSettings& settings = dialect.task.settings;
  const auto trace = [&dialect, add_step](const GivenOption& given) {
    if (dialect.macros == MacroSet::kDialect && !contains(given.value, ":")) {
      add_step({SetupStep::Kind::kTrace, given.value});
    } else {
      dialect.task.settings.traces.push_back(given.value);
    }
  };
  // As in GNU m4, the flags hold from the start, wherever the option stands.
  const auto debug = [&dialect](const GivenOption& given) {
    if (!parse_debug_flags(given.value)) throw UsageError("bad debug flags: '" + given.value + "'");
    dialect.steps.front().push_back({SetupStep::Kind::kDebugFlags, given.value});
  };
  return {
      heading("Tracing and frozen state:"),
      {"trace", 't', "MACRO[:FORMAT]",
       "trace MACRO on standard error; with a FORMAT, or in a language, list its calls in place of "
       "the expansion",
       trace},
      {"debug", 'd', "FLAGS",
       "choose what traces on standard error show (aeq if FLAGS is left out)", debug,
       Option::kOptionalValue},
      {"debugfile", 0, "FILE", "append those traces to FILE",
       as_step(SetupStep::Kind::kDebugFile, add_step), Option::kOptionalValue},
      freeze_state_row(store(settings.save_state)),
      reload_state_row(dialect.reload_from),
      {"melt", 'M', "", "read the sources of Autoconf's library, and not its frozen state",
       switch_on(settings.melt)},
      {"nesting-limit", 'L', "N", "allow N calls inside each other's arguments; 0 for any",
       limit_handler(settings.engine.limits.nested_calls)},
  };
}

int run(DialectSettings& dialect) {
  autotools::JobSettings& settings = dialect.task.settings;
  if (dialect.reload_from && dialect.macros == MacroSet::kInstalled) {
    throw UsageError("--reload-state would replace the language; add --language=m4sugar");
  }
  if (settings.files.empty()) add_file(dialect, "-");
  settings.engine.at_terminal = settings.stream && isatty(STDOUT_FILENO) != 0;
  if (dialect.macros == MacroSet::kDialect && std::ranges::count(settings.files, "-") != 0 &&
      isatty(STDIN_FILENO) != 0) {
    settings.engine.interactive = true;
  }
  dialect.task.linter = linter_for_errors(settings.macro_dir);
  return dialect::run(dialect);
}

}  // namespace

int dialect_main(const CommandLine& words) {
  os::prepare_heap();
  DialectSettings dialect;
  const StepHandler add_step = [&dialect](SetupStep step) {
    dialect.steps.back().push_back(std::move(step));
  };
  return run_main(
      {.name = dialect.task.program,
       .options = join({general_rows(dialect, add_step), dialect_rows(dialect),
                        tracing_rows(dialect, add_step), inspection_rows(dialect.task.inspection),
                        job_rows(dialect.task.settings)}),
       .usage = std::string(kDialectUsage),
       .epilogue = kDialectEpilogue,
       .version = [] { return "acm4 " + std::string(version()) + "\n"; },
       .preview =
           [&](std::span<const GivenOption> options) {
             dialect.set_language(choose_language(options));
           },
       .run = [&] { return run(dialect); },
       .error_label = "error: "},
      words);
}

}  // namespace acm4::cli
