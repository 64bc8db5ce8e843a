#include "request.hpp"

#include "base/text.hpp"
#include "base/version.hpp"
#include "lint/rules.hpp"
#include "options/option.hpp"

namespace acm4::lint {
namespace {

constexpr cli::Option kOptions[] = {
    cli::heading("What to check:"),
    {"enable", 0, "RULES", "turn on these rules, a list with commas, or 'all'"},
    {"disable", 0, "RULES", "turn off these rules"},
    {"target", 0, "M4", "gnu (the default), or posix to flag GNU's extensions"},
    {"quotes", 0, "QUOTES",
     "brackets, traditional or OPEN,CLOSE; by default each file shows which"},
    {"include", 'I', "DIR", "look for macros in DIR too"},
    {"exclude", 0, "PATTERN", "in a folder, pass over the paths that end in PATTERN"},
    {"macro-dir", 0, "DIR", "use the Autoconf macro library in DIR"},
    {"config", 0, "FILE", "read settings from FILE, not from the nearest .acm4lint"},
    {"stdin-name", 0, "PATH", "treat standard input as the file PATH"},
    cli::heading("What to do:"),
    {"format", 'f', "FORMAT", "text (the default), gcc, github, json or sarif"},
    {"color", 0, "WHEN", "auto (the default), always or never"},
    {"diff", 0, "", "print the certain fixes as a patch, and change nothing"},
    {"fix", 0, "", "apply the certain fixes, and report what is left"},
    {"list-rules", 0, "", "list the rules"},
    {"explain", 0, "RULE", "print a rule's page"},
    {"verbose", 'v', "", "log each file on standard error"},
    {"help", 0, "", "print this text"},
    {"version", 0, "", "print the version"},
};

std::string help() {
  return "Usage: acm4-lint [OPTION]... [PATH]...\n"
         "Find portability and quoting faults in m4 and Autoconf files. A PATH is a file,\n"
         "a folder, or - for standard input. The default is the current folder.\n" +
         cli::describe(kOptions) +
         "\nThe status is 0 if there are only notes or no findings, 1 if there are errors or\n"
         "warnings, and 2 after bad usage or a file that cannot be read or written.\n";
}

std::string list_rules() {
  constexpr std::size_t kColumn = 27;
  std::string out;
  for (const Rule* rule : all_rules()) {
    out.append(rule->name).append(kColumn - rule->name.size(), ' ').append(rule->summary()) += '\n';
  }
  return out;
}

const std::string& one_of(const cli::Item& item, std::string_view values) {
  if (is_among(item.value, values)) return item.value;
  throw cli::UsageError("--" + std::string(item.name) + " takes one of: " + std::string(values));
}

void apply(const cli::Item& item, LintRequest& request) {
  const std::string_view name = item.name;
  if (item.is_operand()) {
    request.paths.push_back(item.value);
  } else if (name == "help" || name == "list-rules") {
    request.reply = name == "help" ? help() : list_rules();
  } else if (name == "version") {
    request.reply = "acm4-lint (acm4) " + std::string(version()) + "\n";
  } else if (name == "explain") {
    request.reply = rule_named(item.value).page();
  } else if (name == "format") {
    request.format = one_of(item, "text gcc github json sarif");
  } else if (name == "color") {
    request.colour = one_of(item, "auto always never") == "auto"
                         ? std::nullopt
                         : std::optional(item.value == "always");
  } else if (name == "diff" || name == "fix") {
    const auto action = name == "fix" ? LintRequest::Action::kFix : LintRequest::Action::kDiff;
    if (request.action != LintRequest::Action::kReport && request.action != action) {
      throw cli::UsageError("--diff and --fix exclude each other");
    }
    request.action = action;
  } else if (name == "config") {
    request.settings_file = item.value;
  } else if (name == "macro-dir" || name == "stdin-name") {
    (name == "macro-dir" ? request.macro_dir : request.stdin_name) = item.value;
  } else if (name == "verbose") {
    request.verbose = true;
  } else {
    request.choices.push_back({std::string(name), item.value});
    LintSettings().apply(request.choices.back());
  }
}

}  // namespace

LintRequest read_request(const std::vector<std::string>& arguments) {
  LintRequest request;
  try {
    for (const cli::Item& item : cli::parse(kOptions, arguments)) apply(item, request);
  } catch (const SettingsError& error) {
    throw cli::UsageError(error.what());
  }
  if (request.paths.empty()) request.paths.emplace_back(".");
  return request;
}

}  // namespace acm4::lint
