// The command line of acm4-lint.
#include <algorithm>

#include "base/console.hpp"
#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "lint/folder_walk.hpp"
#include "lint/lint_run.hpp"
#include "lint/rules.hpp"
#include "options/engine_rows.hpp"
#include "upgrade/upgrade_run.hpp"

namespace acm4::cli {
namespace {

using lint::LintRequest;

constexpr std::string_view kLintUsage = R"(Usage: acm4-lint [OPTION]... [PATH]...
Find faults in m4 and Autoconf files: in their quoting, and in what configure
does. A PATH is a file, a folder, or - for standard input. The default is the
current folder.
)";

constexpr std::string_view kLintEpilogue = R"(
Settings come from the nearest .acm4lint. In a file, 'dnl acm4-lint: disable=RULE'
turns a rule off for the next line. ACLOCAL_PATH names more folders of macros.

The status is 0 if there are only notes or no findings, 1 if there are errors or
warnings, and 2 after bad usage or a file that cannot be read or written.
)";

std::string list_rules() {
  constexpr std::size_t kSummaryColumn = 27;
  std::string list;
  for (const lint::Rule* rule : lint::all_rules()) {
    std::string line(rule->name);
    line.resize(std::max(line.size() + 1, kSummaryColumn), ' ');
    list.append(line).append(rule->summary()) += '\n';
  }
  return list;
}

std::string rule_names() {
  std::vector<std::string_view> names;
  names.reserve(lint::all_rules().size());
  for (const lint::Rule* rule : lint::all_rules()) names.push_back(rule->name);
  return joined(names);
}

const std::string& one_of(const GivenOption& given, std::string_view values) {
  if (is_among(given.value, values)) return given.value;
  throw UsageError("--" + std::string(given.name) + " takes one of: " + std::string(values));
}

// On the command line, an unknown rule or a bad setting is bad usage.
Option::Handler checked(Option::Handler handler) {
  return [handler = std::move(handler)](const GivenOption& given) {
    try {
      handler(given);
    } catch (const lint::SettingsError& error) {
      throw UsageError(error.what());
    }
  };
}

OptionTable selection_rows(LintRequest& request) {
  const std::string rules = rule_names() + " " + std::string(lint::kRuleGroups) + " all";
  // These options are also the keys of a settings file.
  const Option::Handler setting = checked([&request](const GivenOption& given) {
    request.choices.push_back({std::string(given.name), given.value});
    lint::LintSettings().apply(request.choices.back());
  });
  return {
      operands(append_to(request.paths)),
      heading("What to check:"),
      offering(rules, {"enable", 0, "RULES",
                       "turn on these rules or groups, a list with commas, or 'all'", setting}),
      offering(rules, {"disable", 0, "RULES", "turn off these rules", setting}),
      {"severity", 0, "RULE:LEVEL",
       "make the findings of a rule or a group a note, a warning or an error", setting,
       Option::kExtension},
      offering(
          "gnu posix",
          {"target", 0, "M4",
           "check for gnu (the default), or for posix, which lacks GNU's extensions", setting}),
      offering(
          "brackets traditional",
          {"quotes", 0, "QUOTES",
           "take brackets, traditional or OPEN,CLOSE; by default each file shows which", setting}),
      {"include", 'I', "DIR", "look for macros in DIR too", setting},
      {"exclude", 0, "PATTERN", "in a folder, pass over the paths that end in this shell pattern",
       setting},
      {"vendored", 0, "", "in a folder, also take the files of other packages",
       [&request](const GivenOption& /*given*/) {
         request.choices.push_back({"vendored", "yes"});
       },
       Option::kExtension},
      {"force-exclude", 0, "", "pass over a file that is named, if a folder's walk would",
       switch_on(request.filters_named_files), Option::kExtension},
      {"baseline", 0, "FILE", "leave out the findings that FILE knows", store(request.baseline),
       Option::kExtension},
      {"compile", 0, "", "also have $CC check the syntax of each test program",
       switch_on(request.compiles), Option::kExtension},
      {"strict", 0, "", "fail if no file was checked, or a script could not be expanded",
       switch_on(request.is_strict), Option::kExtension},
      macro_dir_row(request.macro_dir),
      toolchain_row(),
      {"config", 0, "FILE", "read settings from FILE, not from the nearest .acm4lint",
       store(request.settings_file)},
      {"stdin-name", 0, "PATH", "treat standard input as the file PATH", store(request.stdin_name)},
      {"size-limit", 0, "N", "refuse a file of more than N bytes (64M; 0 for no limit)",
       limit_handler(request.largest_file), Option::kExtension},
      // Scripts for earlier releases may give this. Every file is linted whole.
      {"whole-limit", 0, "N", "", {}, Option::kExtension},
  };
}

// `answer` gets the text to print in place of any linting.
OptionTable action_rows(LintRequest& request, std::string& answer) {
  const auto choose = [&request](LintRequest::Mode action) {
    return [&request, action](const GivenOption& /*given*/) {
      if (request.action != LintRequest::Mode::kReport && request.action != action) {
        throw UsageError("--diff and --fix exclude each other");
      }
      request.action = action;
    };
  };
  const auto colour = [&request](const GivenOption& given) {
    const std::string& when = one_of(given, "auto always never");
    request.colour = when == "auto" ? std::nullopt : std::optional(when == "always");
  };
  return {
      heading("What to do:"),
      offering("text gcc github json sarif",
               {"format", 'f', "FORMAT", "print text (the default), gcc, github, json or sarif",
                [&](const GivenOption& given) {
                  request.format = one_of(given, "text gcc github json sarif");
                }}),
      offering("auto always never",
               {"color", 0, "WHEN",
                "use colour: auto (the default, which follows NO_COLOR), always or never", colour}),
      {"diff", 0, "", "print the fixes as a patch, and change nothing",
       choose(LintRequest::Mode::kDiff)},
      {"fix", 0, "", "apply the fixes that stand a check, and report what is left",
       choose(LintRequest::Mode::kFix)},
      {"upgrade", 0, "",
       "rewrite what is obsolete, check each change, and give an account; with --diff, only print "
       "the patch",
       switch_on(request.upgrades), Option::kExtension},
      {"unsafe-fixes", 0, "", "with --fix or --diff, also make the fixes that cannot be checked",
       switch_on(request.makes_unsafe_fixes), Option::kExtension},
      {"statistics", 0, "",
       "count the findings of each rule; on standard error, unless the format is text",
       switch_on(request.counts_by_rule), Option::kExtension},
      {"write-baseline", 0, "FILE", "record the findings in FILE, for --baseline",
       store(request.new_baseline), Option::kExtension},
      {"list-rules", 0, "", "list the rules",
       [&](const GivenOption& /*given*/) { answer = list_rules(); }},
      offering(rule_names(),
               {"explain", 0, "RULE", "print a rule's page", checked([&](const GivenOption& given) {
                  answer = lint::rule_named(given.value).page();
                })}),
      {"verbose", 'v', "", "log each file on standard error", switch_on(request.verbose)},
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the version"},
  };
}

// pre-commit puts the names of files straight after the options, so a name may look like one.
CommandLine with_paths_marked(CommandLine words) {
  if (std::ranges::count(words, "--force-exclude") == 0) return words;
  for (std::string& word : words) {
    if (word.starts_with('-') && lint::has_macro_file_name(word) && is_regular_file(word))
      word.insert(0, "./");
  }
  return words;
}

}  // namespace

int lint_main(const CommandLine& words) {
  os::prepare_heap();
  LintRequest request;
  std::string answer;
  const auto run = [&] {
    if (request.paths.empty()) request.paths.emplace_back(".");
    if (answer.empty() && request.upgrades) {
      if (request.action == LintRequest::Mode::kFix || request.format != "text" ||
          request.new_baseline || std::ranges::count(request.paths, "-") != 0)
        throw UsageError(
            "--upgrade does not go with --fix, --format, --write-baseline or standard input");
      return upgrade::run_upgrade(request);
    }
    if (answer.empty()) return lint::run_lint(request);
    own_console().write(StandardStream::kOutput, answer);
    return 0;
  };
  return run_main({.name = "acm4-lint",
                   .options = join({selection_rows(request), action_rows(request, answer)}),
                   .usage = std::string(kLintUsage),
                   .epilogue = kLintEpilogue,
                   .run = run,
                   .failure_status = lint::kTroubleStatus},
                  with_paths_marked(words));
}

}  // namespace acm4::cli
