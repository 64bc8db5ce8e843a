// The command line of acm4-m4, which is GNU m4's.
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "base/environment.hpp"
#include "base/system/system.hpp"
#include "base/version.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "diagnostics/gnu_form.hpp"
#include "gnu_m4/m4_run.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/core/debug_flags.hpp"
#include "options/engine_rows.hpp"

namespace acm4::cli {
namespace {

using gnu_m4::M4Settings;

constexpr std::string_view kM4Usage = R"( [OPTION]... [FILE]...
Expand the macros in each FILE, or in standard input (also named -).
This is acm4-m4, which stands in for GNU M4 1.4.19.
)";

constexpr std::string_view kM4Epilogue = R"(
FLAGS are letters:
  a  arguments      c  every stage of a call   e  expansions   f  file names
  i  input files    l  line numbers            p  path search  q  quotes
  t  all macros     x  a number for each call  V  all of these

Files are sought in the current folder, then in those of -I, then in those that
M4PATH lists between colons. The status is 0 on success, 63 for frozen state of
a later format, the argument of m4exit if that was called, and otherwise 1.
)";

// Scripts take the last or the first number of the first line as the version of m4.
std::string version_text() {
  return "acm4-m4 (acm4, compatible with GNU M4) 1.4.19\nThis is acm4 " + std::string(version()) +
         ", an independent implementation of m4.\n";
}

// Like GNU m4, it takes what is not a positive number as 0.
int positive(const std::string& text) {
  return std::max(0, static_cast<int>(std::strtol(text.c_str(), nullptr, 10)));
}

void add_folder(EngineOptions& options, std::string_view folder) {
  options.search_path.emplace_back(folder.empty() ? "." : folder);
}

void add_folders(EngineOptions& options, std::string_view list) {
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(':', start), list.size());
    add_folder(options, list.substr(start, end - start));
    start = end + 1;
  }
}

// A shortened name that is ambiguous lists its completions in this order, which is therefore GNU's.
OptionTable current_rows(M4Settings& settings) {
  using enum SetupStep::Kind;
  EngineOptions& options = settings.options;
  const StepHandler add_step = [&settings](SetupStep step) {
    settings.steps.emplace_back(std::move(step));
  };
  const auto debug = [&settings](const GivenOption& given) {
    settings.debug_flags =
        parse_debug_flags(given.value) ? std::optional(given.value) : std::nullopt;
    if (!settings.debug_flags)
      settings.warnings.push_back("bad debug flags: " + cited(given.value));
  };
  const auto nesting_limit = [&options](const GivenOption& given) {
    options.limits.nested_calls = static_cast<std::uint64_t>(positive(given.value));
    options.limits.explain_nesting = false;
  };
  const auto warn_macro_sequence = [&options](const GivenOption& given) {
    options.warn_macro_sequence = given.has_value ? given.value : kDefaultMacroSequence;
  };
  Option quiet = quiet_row(options);
  quiet.alias = "silent";
  return {
      operands([&](const GivenOption& given) { settings.steps.emplace_back(given.value); }),
      heading("Options:"),
      {"arglength", 'l', "N", "cut each argument in a trace to N bytes",
       [&](const GivenOption& given) { options.trace_argument_length = positive(given.value); }},
      {"debug", 'd', "FLAGS", "choose what traces show (aeq if FLAGS is left out)", debug,
       Option::kOptionalValue},
      define_row(add_step),
      {"error-output", 'o', "FILE", "", store(settings.error_output)},
      {"fatal-warnings", 'E', "", "fail after a warning; given twice, stop at it",
       count_fatal_warnings(options)},
      freeze_state_row(store(settings.freeze_to)),
      {"gnu", 'g', "", "keep GNU's extensions, undoing an earlier -G", switch_on(options.gnu)},
      {"hashsize", 'H', "N", "no effect: the table of names grows by itself"},
      {"include", 'I', "DIR", "look for files in DIR too",
       [&](const GivenOption& given) { add_folder(options, given.value); }},
      {"interactive", 'i', "", "write output at once, and survive interrupts",
       switch_on(options.interactive)},
      {"nesting-limit", 'L', "N",
       "allow N calls inside each other's arguments (a million; 0 for any)", nesting_limit},
      {"prefix-builtins", 'P', "", "start the name of each builtin with m4_",
       switch_on(options.prefix_builtins)},
      quiet,
      reload_state_row(settings.reload_from),
      {"synclines", 's', "", "write #line markers for a C preprocessor",
       as_step(kSyncLines, add_step)},
      {"trace", 't', "NAME", "trace the calls of NAME", as_step(kTrace, add_step)},
      {"traditional", 'G', "", "do without GNU's extensions", assign(options.gnu, false)},
      undefine_row(add_step),
      {"debugfile", 0, "FILE",
       "append traces to FILE; empty drops them, and none means standard error",
       as_step(kDebugFile, add_step), Option::kOptionalValue},
      {"warn-macro-sequence", 0, "REGEXP",
       "warn about each definition that holds REGEXP (by default ${...}, or $ and several digits)",
       warn_macro_sequence, Option::kOptionalValue},
      {"verbose", 0, "", "log each step on standard error", switch_on(settings.verbose),
       Option::kExtension},
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the version"},
  };
}

// GNU m4 still accepts these, with a warning.
OptionTable obsolete_rows(M4Settings& settings) {
  const auto warn = [&settings](const char* complaint) {
    return [&settings, complaint](const GivenOption& given) {
      const std::string dashes = given.name.size() == 1 ? "-" : "--";
      settings.warnings.push_back("warning: " + cited("m4 " + dashes + std::string(given.name)) +
                                  " " + complaint);
      if (given.name == "e") settings.options.interactive = true;
    };
  };
  const auto removable = warn("may be removed in a future release");
  return {
      {"diversions", 0, "N", "", warn("is deprecated")},
      {"B", 'B', "N", "", removable, Option::kLetterOnly},
      {"N", 'N', "N", "", warn("is deprecated"), Option::kLetterOnly},
      {"S", 'S', "N", "", removable, Option::kLetterOnly},
      {"T", 'T', "N", "", removable, Option::kLetterOnly},
      {"e", 'e', "", "", warn("is deprecated, use `-i' instead"), Option::kLetterOnly},
  };
}

int run(M4Settings& settings) {
  EngineOptions& options = settings.options;
  if (is_in_environment("M4PATH") && options.gnu) add_folders(options, environment("M4PATH"));
  const auto is_file = [](const auto& step) { return std::holds_alternative<std::string>(step); };
  if (std::ranges::none_of(settings.steps, is_file)) settings.steps.emplace_back("-");
  options.at_terminal = isatty(STDOUT_FILENO) != 0;
  gnu_m4::run_and_exit(settings);
}

}  // namespace

int m4_main(const CommandLine& words) {
  os::prepare_heap();
  M4Settings settings;
  EngineOptions& options = settings.options;
  options.program = words.empty() ? "acm4-m4" : words.front();
  // An m4 program may rightly compute for long.
  options.limits.expansions = 0;
  options.limits.rescanned_bytes = 0;
  options.limits.reread_bytes = 0;
  options.limits.regex_seconds = 0;
  return run_main({.name = options.program,
                   .options = join({current_rows(settings), obsolete_rows(settings),
                                    error_rows(settings.forms), limit_rows(options)}),
                   .usage = "Usage: " + options.program + std::string(kM4Usage),
                   .epilogue = kM4Epilogue,
                   .version = version_text,
                   .run = [&] { return run(settings); },
                   .output_failure = "write error"},
                  words);
}

}  // namespace acm4::cli
