#include "settings.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/version.hpp"
#include "inspect/inspection.hpp"
#include "m4/builtins/standard.hpp"
#include "options/engine_rows.hpp"

namespace acm4::m4 {
namespace {

using cli::Option;

// An ambiguous name lists its completions in this order, which is therefore GNU's.
constexpr Option kOptions[] = {
    cli::heading("Options:"),
    {"arglength", 'l', "N", "cut each argument in a trace to N bytes"},
    {"debug", 'd', "FLAGS", "choose what traces show (aeq if FLAGS is left out)",
     Option::kOptionalValue},
    {"define", 'D', "NAME[=TEXT]", "make NAME a macro for TEXT, or for nothing"},
    {"error-output", 'o', "FILE"},
    {"fatal-warnings", 'E', "", "fail after a warning; given twice, stop at it"},
    {"freeze-state", 'F', "FILE", "at the end, save macros and diversions in FILE"},
    {"gnu", 'g', "", "keep GNU's extensions, undoing an earlier -G"},
    {"hashsize", 'H', "N", "no effect: the table of names grows by itself"},
    {"include", 'I', "DIR", "look for files in DIR too"},
    {"interactive", 'i', "", "write output at once, and survive interrupts"},
    {"nesting-limit", 'L', "N",
     "allow N calls inside each other's arguments (a million; 0 for any)"},
    {"prefix-builtins", 'P', "", "start the name of each builtin with m4_"},
    {"quiet", 'Q', "", "do not warn about the number of arguments", 0, "silent"},
    {"reload-state", 'R', "FILE", "begin with the state that -F saved in FILE"},
    {"synclines", 's', "", "write #line markers for a C preprocessor"},
    {"trace", 't', "NAME", "trace the calls of NAME"},
    {"traditional", 'G', "", "do without GNU's extensions"},
    {"undefine", 'U', "NAME", "remove the macro NAME"},
    {"debugfile", 0, "FILE",
     "append traces to FILE; empty drops them, and none means standard error",
     Option::kOptionalValue},
    {"diversions", 0, "N"},
    {"warn-macro-sequence", 0, "REGEXP",
     "warn about each definition that holds REGEXP (by default ${...}, or $ and several digits)",
     Option::kOptionalValue},
    {"verbose", 0, "", "log each step on standard error", Option::kExtension},
    {"help", 0, "", "print this text"},
    {"version", 0, "", "print the version"},
    {"B", 'B', "N", "", Option::kLetterOnly},
    {"N", 'N', "N", "", Option::kLetterOnly},
    {"S", 'S', "N", "", Option::kLetterOnly},
    {"T", 'T', "N", "", Option::kLetterOnly},
    {"e", 'e', "", "", Option::kLetterOnly},
};

constexpr std::string_view kHelpEnd = R"(
FLAGS are letters:
  a  arguments      c  every stage of a call   e  expansions   f  file names
  i  input files    l  line numbers            p  path search  q  quotes
  t  all macros     x  a number for each call  V  all of these

Files are sought in the current folder, then in those of -I, then in those that
M4PATH lists between colons. The status is 0 on success, 63 for frozen state of
a later format, the argument of m4exit if that was called, and otherwise 1.
)";

std::string help(const std::string& program, std::span<const Option> table) {
  return "Usage: " + program + " [OPTION]... [FILE]...\n" +
         "Expand the macros in each FILE, or in standard input (also named -).\n"
         "This is acm4-m4, which stands in for GNU M4 1.4.19.\n" +
         cli::describe(table) + std::string(kHelpEnd);
}

// Scripts take the last or the first number of the first line as the version of m4.
std::string version() {
  return "acm4-m4 (acm4, compatible with GNU M4) 1.4.19\nThis is acm4 " +
         std::string(acm4::version()) + ", an independent implementation of m4.\n";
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

bool apply_to_engine(const cli::Item& item, EngineOptions& options) {
  const std::string_view name = item.name;
  if (name == "arglength") {
    options.trace_argument_length = positive(item.value);
  } else if (name == "fatal-warnings") {
    ++options.fatal_warnings;
  } else if (name == "gnu" || name == "traditional") {
    options.gnu = name == "gnu";
  } else if (name == "include") {
    add_folder(options, item.value);
  } else if (name == "interactive") {
    options.interactive = true;
  } else if (name == "nesting-limit") {
    options.limits.nested_calls = static_cast<std::uint64_t>(positive(item.value));
    options.limits.explain_nesting = false;
  } else if (name == "prefix-builtins") {
    options.prefix_builtins = true;
  } else if (name == "quiet") {
    options.quiet = true;
  } else if (name == "warn-macro-sequence") {
    options.warn_macro_sequence = item.has_value ? item.value : kDefaultMacroSequence;
  } else {
    return name == "hashsize" || cli::apply_engine_flag(item, options);
  }
  return true;
}

bool apply_obsolete(const cli::Item& item, Settings& settings) {
  const std::string name(item.name);
  std::string complaint;
  if (name == "B" || name == "S" || name == "T") {
    complaint = "may be removed in a future release";
  } else if (name == "N" || name == "diversions") {
    complaint = "is deprecated";
  } else if (name == "e") {
    complaint = "is deprecated, use `-i' instead";
    settings.options.interactive = true;
  } else {
    return false;
  }
  settings.warnings.push_back((name.size() == 1 ? "warning: `m4 -" : "warning: `m4 --") + name +
                              "' " + complaint);
  return true;
}

void apply(const cli::Item& item, Settings& settings) {
  if (item.name == "debug") {
    settings.debug_flags = item.value;
    if (item.value.find_first_not_of("acefilpqtxV") == std::string::npos) return;
    settings.debug_flags.reset();
    settings.warnings.push_back("bad debug flags: `" + item.value + "'");
  } else if (item.name == "error-output") {
    settings.error_output = item.value;
  } else if (item.name == "freeze-state") {
    settings.freeze_to = item.value;
  } else if (item.name == "reload-state") {
    settings.reload_from = item.value;
  } else if (item.name == "verbose") {
    settings.verbose = true;
  } else if (inspect::Inspection request; inspect::apply_option(item, request)) {
    settings.rich_errors = request.rich_errors == true;
  } else if (!apply_to_engine(item, settings.options) && !apply_obsolete(item, settings)) {
    settings.steps.push_back(item);
  }
}

}  // namespace

Settings read_settings(const std::string& program, const std::vector<std::string>& arguments,
                       const char* m4path) {
  Settings settings;
  settings.options.program = program;
  // An m4 program may rightly compute for long.
  settings.options.limits.expansions = 0;
  settings.options.limits.rescanned_bytes = 0;

  const std::vector<Option> table =
      cli::join({kOptions, inspect::error_options(), cli::engine_flags()});
  for (const cli::Item& item : cli::parse(table, arguments)) {
    if (item.name == "help" || item.name == "version") {
      settings.reply = item.name == "help" ? help(program, table) : version();
      return settings;
    }
    apply(item, settings);
  }
  if (m4path != nullptr && settings.options.gnu) add_folders(settings.options, m4path);
  if (std::ranges::none_of(settings.steps, &cli::Item::is_operand)) {
    settings.steps.push_back({"", "-", true});
  }
  return settings;
}

}  // namespace acm4::m4
