#include "autotools/installation/wrapper.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "autotools/installation/gnu_programs.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {
namespace {

using Strings = std::vector<std::string>;

// It is set while a wrapper is asked, since that may well run one of our links.
constexpr const char* kAskingVariable = "ACM4_ASKS_WRAPPER";
constexpr std::string_view kSteeringVariables =
    "AC_MACRODIR ACLOCAL_AUTOMAKE_DIR ACLOCAL_PATH AUTOM4TE_CFG LIBTOOLIZE_OPTIONS M4PATH WARNINGS "
    "_lt_pkgdatadir";

// The start of a command that has the shell of a script run it, and show each command. It is empty
// for any other kind of program.
std::string tracing_shell(const std::string& script) {
  constexpr std::size_t kLongestFirstLine = 256;
  const std::string start = read_start(script, kLongestFirstLine);
  if (!start.starts_with("#!")) return "";
  std::string command;
  for (const std::string_view word :
       split(std::string_view(start).substr(2, line_end(start, 0) - 2))) {
    command += shell_quoted(word) + " ";
    if (is_among(base_name(word), "sh ash bash dash ksh mksh oksh zsh")) return command + "-x ";
  }
  return "";
}

// The words of a command, as the trace has it after its prompt. Dash quotes nothing there.
Strings traced_words(std::string_view line) {
  Strings words(1);
  const bool has_quotes = std::ranges::count(line, '\'') >= 2;
  bool is_quoted = false;
  for (const char byte : line) {
    if (byte == '\'' && has_quotes) {
      is_quoted = !is_quoted;
    } else if (byte == ' ' && !is_quoted) {
      words.emplace_back();
    } else {
      words.back() += byte;
    }
  }
  words.erase(words.begin());
  return words;
}

void note_variables(const Strings& words, Wrapping& wrapping) {
  for (const std::string& word : words) {
    const std::size_t sign = word.find('=');
    if (sign == kNowhere && !is_among(word, "env exec export")) return;
    const std::string name = word.substr(0, sign);
    if (is_among(name, kSteeringVariables)) wrapping.variables[name] = word.substr(sign + 1);
  }
}

// The script that a command word stands for, unless it is the wrapper itself.
std::optional<std::string> other_script(const std::string& word, const std::string& wrapper) {
  for (const std::string& path : contains(word, "/") ? Strings{word} : gnu_programs_on_path(word)) {
    if (read_start(path, 2) == "#!" && !is_same_file(path, wrapper)) return path;
  }
  return std::nullopt;
}

// `words` are those of a command that passes --version on.
void note_command(std::span<const std::string> words, const std::string& wrapper,
                  Wrapping& wrapping) {
  const auto question = std::ranges::find(words, "--version");
  for (auto first = words.begin(); first != question; ++first) {
    if (is_among(*first, "command exec") || (first != words.begin() && first[-1] == "-a")) continue;
    // A path with spaces in it may have fallen apart.
    std::string name = *first;
    for (auto next = first + 1; next <= question; name.append(" ").append(*next++)) {
      if (const std::optional<std::string> program = other_script(name, wrapper)) {
        wrapping.program = *program;
        wrapping.words_before.assign(next, question);
        wrapping.words_after.assign(question + 1, words.end());
        return;
      }
    }
  }
}

// Most wrappers pass their arguments on in one command, which is spelled out. Those need not run.
std::optional<Wrapping> read_plain_wrapper(const std::string& wrapper) {
  constexpr std::size_t kLongestRead = 16 << 10;
  const std::string text = read_start(wrapper, kLongestRead);
  if (text.size() == kLongestRead) return std::nullopt;
  std::optional<Strings> passing;
  for (const std::string_view line : split(text, "\n")) {
    if (trim_start(line).starts_with('#')) continue;
    const auto has = [&line](std::string_view names) {
      return std::ranges::any_of(split(names),
                                 [&](auto name) { return find_name(line, name) != kNowhere; });
    };
    if (has(kSteeringVariables) || has("eval set shift source") || contains(line, ". "))
      return std::nullopt;
    for (const std::string_view command : split(line, ";&|")) {
      const std::vector<std::string_view> words = split(command);
      const bool has_arguments = std::ranges::any_of(
          split("$@ $* $1 ${"), [&](auto sign) { return contains(command, sign); });
      if (!has_arguments || is_among(words.front(), "echo printf")) continue;
      if (passing) return std::nullopt;
      passing.emplace(words.begin() + (words.front() == "exec" ? 1 : 0), words.end());
    }
  }
  Wrapping wrapping;
  if (!passing) return wrapping;
  std::ranges::replace(*passing, std::string("\"$@\""), std::string("--version"));
  if (!passing->front().starts_with('/') || std::ranges::any_of(*passing, needs_shell))
    return std::nullopt;
  note_command(*passing, wrapper, wrapping);
  return wrapping.program.empty() ? std::nullopt : std::optional(wrapping);
}

Wrapping ask_once(const std::string& wrapper) {
  const std::string shell = tracing_shell(wrapper);
  if (auto plain = shell.empty() ? std::nullopt : read_plain_wrapper(wrapper)) return *plain;
  StringSink answer;
  int error = 0;
  Workplace().run(shell + shell_quoted(wrapper) + " --version </dev/null 2>&1",
                  {{kAskingVariable, "1"}, {"PS4", std::nullopt}}, &answer, error);
  Wrapping wrapping;
  for (const std::string_view line : split(answer.text, "\n")) {
    const Strings words = traced_words(line);
    if (line.starts_with('+')) {
      note_variables(words, wrapping);
      if (std::ranges::count(words, "--version") != 0) note_command(words, wrapper, wrapping);
    } else if (wrapping.version.empty() && contains(line, " (GNU ") && contains(line, ") ")) {
      const std::string_view rest = line.substr(line.find(") ") + 2);
      wrapping.version = rest.substr(0, rest.find(' '));
    }
  }
  return wrapping;
}

Wrapping ask_in_turn(const std::string& wrapper, int wrappers_left) {
  Wrapping outer = ask_once(wrapper);
  // Only for Autoconf's programs is it plain where the wrappers end.
  if (wrappers_left == 0 || !version_in_name(wrapper) || !wraps_autoconf(outer.program))
    return outer;
  Wrapping inner = ask_in_turn(outer.program, wrappers_left - 1);
  if (!outer.version.empty()) inner.version = outer.version;
  inner.words_before.insert(inner.words_before.end(), outer.words_before.begin(),
                            outer.words_before.end());
  inner.words_after.insert(inner.words_after.begin(), outer.words_after.begin(),
                           outer.words_after.end());
  inner.variables.merge(outer.variables);
  return inner;
}

}  // namespace

// Each of GNU's own has the text of its --version in its first 12 kB.
bool wraps_autoconf(const std::string& program) {
  constexpr std::string_view kBanner = "(GNU Autoconf) ";
  constexpr std::size_t kBytesRead = 16 << 10;
  const std::string start = read_start(program, kBytesRead);
  const std::size_t banner = start.find(kBanner);
  const bool is_gnus = banner != kNowhere && is_digit(at(start, banner + kBanner.size()));
  return !is_gnus && !start.empty() && is_executable(program);
}

Wrapping ask_wrapper(const std::string& wrapper) {
  constexpr int kMostInnerWrappers = 4;
  if (is_in_environment(kAskingVariable)) return {};
  static std::mutex asking;
  static std::map<std::string, Wrapping> answers;
  const std::lock_guard lock(asking);
  const auto [answer, is_new] = answers.try_emplace(wrapper);
  if (is_new) answer->second = ask_in_turn(wrapper, kMostInnerWrappers);
  return answer->second;
}

}  // namespace acm4::autotools
