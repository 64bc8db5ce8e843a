#include "autotools/installation/shell_wrapper.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/own_links.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {
namespace {

using Strings = std::vector<std::string>;

constexpr std::size_t kLongestScript = 64 << 10;
constexpr std::string_view kAllArguments = "\"$@\"";
// A script may run GNU's program without `exec`. That then stops at this option, which it lacks.
// ask_wrapper() has a second guard, for a script that does not pass the option on.
constexpr const char* kStoppingOption = "--acm4-only-asks";

// A report is kReportExecOption and then fields, each of which has a NUL and its kind in front.
enum Field : char { kFolder = 'F', kProgram = 'P', kWord = 'W', kSetting = 'S' };

bool has_any(std::string_view text, std::string_view parts) {
  return std::ranges::any_of(split(parts), [text](auto part) { return contains(text, part); });
}

// The command that starts the shell of a script. It is empty for any other kind of program.
std::string shell_of(std::string_view text) {
  if (!text.starts_with("#!")) return "";
  std::string command;
  for (const std::string_view word : split(text.substr(2, line_end(text, 0) - 2))) {
    command += shell_quoted(word) + " ";
    if (is_among(base_name(word), "sh ash bash dash ksh mksh oksh zsh")) return command;
  }
  return "";
}

std::vector<std::string_view> lines_with_commands(std::string_view text) {
  std::vector<std::string_view> lines = split(text, "\n");
  std::erase_if(lines, [](auto line) { return trim(line).empty() || trim(line).front() == '#'; });
  return lines;
}

// Splits `words` where `given` stand among them.
std::optional<Wrapping> around(const Strings& given, const Strings& words, std::string program) {
  const auto found = std::ranges::search(words, given);
  if (found.size() != given.size()) return std::nullopt;
  return Wrapping{std::move(program), {words.begin(), found.begin()}, {found.end(), words.end()}};
}

// Many wrappers only print a message, or pass their arguments on in one command that is spelled
// out. Those need not run.
std::optional<Wrapping> read_plain_script(std::string_view text) {
  std::vector<std::string_view> commands;
  for (const std::string_view line : lines_with_commands(text)) {
    for (const std::string_view command : split(line, ";&|")) {
      const std::vector<std::string_view> words = split(command);
      const bool is_harmless = words.empty() ||
                               is_digit(words.front().front()) ||  // It is the rest of a `>&2`.
                               is_among(words.front(), ": echo printf touch exit true false");
      if (!is_harmless) commands.push_back(command);
    }
  }
  if (commands.empty()) return Wrapping();
  const std::vector<std::string_view> all_words = split(commands.front());
  const Strings passing(all_words.begin() + (all_words.front() == "exec" ? 1 : 0), all_words.end());
  if (commands.size() != 1 || std::ranges::count_if(passing, needs_shell) != 1 ||
      !passing.front().starts_with('/') || !is_script(passing.front())) {
    return std::nullopt;
  }
  return around({std::string(kAllArguments)}, {passing.begin() + 1, passing.end()},
                passing.front());
}

// What the shell is to run. In a script that has no `exec`, a last command gets one.
std::string commands_for(const std::string& text) {
  const std::string reporter = shell_quoted(own_program()) + " " + std::string(kReportExecOption);
  const std::string start = "test -z \"${BASH_VERSION-}\" || shopt -s expand_aliases\nalias exec=" +
                            shell_quoted("exec " + reporter) + "\n";
  const std::string_view last = lines_with_commands(text).back();
  if (find_name(text, "exec") != kNowhere || !contains(last, kAllArguments) ||
      has_any(last, "; & |")) {
    return start + ". \"$0\"";
  }
  const auto place = static_cast<std::size_t>(last.data() - text.data());
  return start + text.substr(0, place) + "exec " + text.substr(place);
}

// How the environment with these `settings` differs from the one that we gave to the script.
EnvironmentChanges changes_in(EnvironmentChanges settings, const EnvironmentChanges& given) {
  for (const std::string& setting : changed_environment(given)) {
    const std::size_t sign = setting.find('=');
    const std::string name = setting.substr(0, sign);
    if (settings[name] == setting.substr(sign + 1)) settings.erase(name);
  }
  // Each shell has its own way with these.
  std::erase_if(settings, [](const auto& change) {
    return !is_name(change.first) || is_among(change.first, "_ OLDPWD PWD SHLVL");
  });
  return settings;
}

std::optional<Wrapping> run_script(const std::string& script, const std::string& text,
                                   const Strings& arguments, const EnvironmentChanges& changes) {
  std::string command =
      shell_of(text) + "-c " + shell_quoted(commands_for(text)) + " " + shell_quoted(script);
  for (const std::string& argument : arguments) command += " " + shell_quoted(argument);
  StringSink report;
  int error = 0;
  Workplace().run(command + " </dev/null 2>/dev/null", changes, &report, error);

  const std::size_t start = report.text.find(std::string(kReportExecOption) + '\0');
  if (start == kNowhere) return std::nullopt;
  std::string program;
  Strings words;
  EnvironmentChanges settings;
  for (const std::string_view field :
       split(std::string_view(report.text).substr(start), {"\0", 1})) {
    const std::string value(field.substr(1));
    const std::size_t sign = value.find('=');
    if (field.front() == kFolder && value != real_path(".")) return std::nullopt;
    if (field.front() == kProgram && program.empty() && !is_same_file(value, script)) {
      program = value;
    }
    if (field.front() == kWord) words.push_back(value);
    if (field.front() == kSetting) settings[value.substr(0, sign)] = value.substr(sign + 1);
  }
  std::optional<Wrapping> wrapping = around(arguments, words, program);
  if (!wrapping || !is_script(program)) return std::nullopt;
  wrapping->variables = changes_in(std::move(settings), changes);
  return wrapping;
}

}  // namespace

bool is_shell_script(const std::string& program) {
  constexpr std::size_t kLongestFirstLine = 256;
  return !shell_of(read_start(program, kLongestFirstLine)).empty();
}

std::optional<Wrapping> follow_script(const std::string& script,
                                      const std::optional<Strings>& arguments,
                                      const EnvironmentChanges& changes) {
  const std::string text = read_start(script, kLongestScript);
  if (text.size() == kLongestScript) return std::nullopt;
  if (std::optional<Wrapping> plain = read_plain_script(text)) return plain;

  Strings words = arguments.value_or(Strings());
  words.insert(std::ranges::find(words, "--"), kStoppingOption);
  std::optional<Wrapping> wrapping = run_script(script, text, words, changes);
  // It may well do otherwise when it has no argument at all.
  if (wrapping && arguments && arguments->empty() && has_any(text, "$# $* $1 ${1")) {
    return run_script(script, text, {}, changes);
  }
  return wrapping;
}

void report_exec(std::span<const std::string> words) {
  if (words.size() > 2 && words.front() == "-a") words = words.subspan(2);
  for (; !words.empty(); words = words.subspan(1)) {
    const std::size_t sign = words.front().find('=');
    const std::string name = words.front().substr(0, sign);
    if (sign != kNowhere && is_name(name)) {
      ::setenv(name.c_str(), &words.front()[sign + 1], 1);
    } else if (base_name(words.front()) != "env") {
      break;
    }
  }
  if (words.empty()) return;

  std::string report(kReportExecOption);
  const auto add = [&report](Field kind, std::string_view value) {
    report.append({'\0', kind}).append(value);
  };
  add(kFolder, real_path(".").value_or(""));
  const std::string& name = words.front();
  for (const std::string& path : contains(name, "/") ? Strings{name} : gnu_programs_on_path(name)) {
    if (is_executable(path)) add(kProgram, path);
  }
  for (const std::string& word : words.subspan(1)) add(kWord, word);
  for (char** entry = os::environment_entries(); *entry != nullptr; ++entry) add(kSetting, *entry);
  own_console().write(StandardStream::kOutput, report + '\0');
}

}  // namespace acm4::autotools
