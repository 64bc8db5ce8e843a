#include "cli/shared_rows.hpp"

#include <charconv>
#include <cstdlib>

#include "autotools/advice/adviser.hpp"
#include "options/engine_rows.hpp"

namespace acm4::cli {
namespace {

LineRange parse_range(const std::string& text) {
  LineRange range;
  const char* const end = text.data() + text.size();
  std::from_chars_result result = std::from_chars(text.data(), end, range.first);
  range.last = range.first;
  if (result.ec == std::errc() && result.ptr != end && *result.ptr == '-') {
    result = std::from_chars(result.ptr + 1, end, range.last);
  }
  if (result.ec != std::errc() || result.ptr != end || range.first < 1 ||
      range.last < range.first) {
    throw UsageError("invalid lines '" + text + "' for --blame: give LINE or FIRST-LAST");
  }
  return range;
}

bool is_first_of(const GivenOption& given, const std::string& first, const std::string& second) {
  if (given.value == first || given.value == second) return given.value == first;
  throw UsageError("invalid form '" + given.value + "' for --" + std::string(given.name) +
                   ": give '" + first + "' or '" + second + "'");
}

}  // namespace

OptionTable as_extensions(OptionTable table) {
  for (Option& option : table) option.flags |= Option::kExtension;
  return table;
}

Option macro_dir_row(std::string& folder) {
  return {"macro-dir", 0, "DIR", "use the Autoconf macro library in DIR", store(folder)};
}

Option toolchain_row() {
  return {"toolchain",       0, "FOLDER", "use the pack in FOLDER, and no installed Autotools", {},
          Option::kExtension};
}

// The variable also reaches those of our programs that this one runs.
Option advice_row() {
  return {"no-advice",
          0,
          "",
          "leave out the notes about causes and cures",
          [](const GivenOption& /*given*/) { ::setenv(advice::kNoAdviceVariable, "1", 1); },
          Option::kExtension};
}

OptionTable error_rows(inspect::Forms& forms) {
  return as_extensions({
      heading("Seeing inside:"),
      offering("rich gnu",
               {"error-format", 0, "FORM",
                "give errors the form 'rich' (source lines and chains of calls) or 'gnu'",
                [&](const GivenOption& given) {
                  forms.rich_errors = is_first_of(given, "rich", "gnu");
                }}),
      offering("short full", {"detail", 0, "FORM",
                              "speak only of your own files ('short', as at a terminal), or of the "
                              "library's too ('full')",
                              [&](const GivenOption& given) {
                                forms.short_answers = is_first_of(given, "short", "full");
                              }}),
  });
}

OptionTable inspection_rows(inspect::Inspection& inspection) {
  const auto set_stacks_file = [&inspection](const GivenOption& given) {
    if (given.value.empty()) throw UsageError("--profile-stacks needs the name of a file");
    inspection.stacks_file = given.value;
  };
  const OptionTable own = {
      {"blame", 0, "LINE[-LINE]", "say which macros wrote these lines, and write no output",
       [&](const GivenOption& given) { inspection.blame = parse_range(given.value); }},
      offering("text json", {"blame-format", 0, "FORM", "answer --blame as 'text' or 'json'",
                             [&](const GivenOption& given) {
                               inspection.blame_as_json = is_first_of(given, "json", "text");
                             }}),
      {"profile", 0, "", "list the slowest lines, or in full each macro's time, on standard error",
       switch_on(inspection.profile)},
      {"profile-stacks", 0, "FILE", "write folded stacks to FILE, for a flame graph",
       set_stacks_file},
  };
  return join({error_rows(inspection.forms), as_extensions(own)});
}

OptionTable job_rows(autotools::JobSettings& settings) {
  Safety& safety = settings.safety;
  const OptionTable own = {
      heading("Files:"),
      macro_dir_row(settings.macro_dir),
      toolchain_row(),
      {"keep-bytes", 0, "", "do not undo CRLF line ends, byte-order marks and UTF-16",
       switch_on(settings.keep_bytes)},
      {"depfile", 0, "FILE", "list the files that were read in FILE, for Make or Ninja",
       store(settings.depfile)},
      heading("Input that you do not trust:"),
      {"safe", 0, "",
       "run no command, write only the output, and read only under the current folder and the "
       "search path",
       switch_on(safety.safe)},
      {"allow-command", 0, "TEXT", "still run the command that is exactly TEXT",
       append_to(safety.allowed_commands)},
      {"safe-root", 0, "DIR", "still read under DIR", append_to(safety.roots)},
      {"skip-commands", 0, "", "list other commands, and take each to succeed with no output",
       switch_on(safety.skip_commands)},
  };
  return join({as_extensions(own), limit_rows(settings.engine)});
}

}  // namespace acm4::cli
