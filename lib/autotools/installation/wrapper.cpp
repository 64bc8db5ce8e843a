#include "autotools/installation/wrapper.hpp"

#include <map>
#include <mutex>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/shell_wrapper.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {
namespace {

using Arguments = std::optional<std::vector<std::string>>;

// It is set while a wrapper is asked, since that may well run one of our links.
constexpr const char* kAskingVariable = "ACM4_ASKS_WRAPPER";

// A wrapper may drop its arguments, and run GNU's program without `exec`. All of those that can run
// a command of the input are in Perl. With this in PERL5OPT they end at once, unless they are only
// asked for their version. Other programs in Perl are not affected.
constexpr const char* kPerlOptionsVariable = "PERL5OPT";
constexpr const char* kPerlGuard =
    R"( -M5;INIT{exit(1)if(%Autom4te::||%Automake::)&&!grep{/^--version$/}@ARGV})";

std::string version_given_by(const std::string& wrapper, const EnvironmentChanges& changes) {
  StringSink answer;
  int error = 0;
  Workplace().run(shell_quoted(wrapper) + " --version </dev/null 2>&1", changes, &answer, error);
  for (const std::string_view line : split(answer.text, "\n")) {
    if (!contains(line, " (GNU ") || !contains(line, ") ")) continue;
    const std::string_view rest = line.substr(line.find(") ") + 2);
    return std::string(rest.substr(0, rest.find(' ')));
  }
  return "";
}

Wrapping ask_once(const std::string& wrapper, const Arguments& arguments,
                  const EnvironmentChanges& changes) {
  const bool is_shell = is_shell_script(wrapper);
  const auto followed = is_shell ? follow_script(wrapper, arguments, changes) : std::nullopt;
  // Its value for that variable would have our guard in it.
  if (followed && !followed->variables.contains(kPerlOptionsVariable)) return *followed;
  return {.version = version_given_by(wrapper, changes), .is_shell_script = is_shell};
}

Wrapping ask_in_turn(const std::string& wrapper, Arguments arguments, EnvironmentChanges changes,
                     int wrappers_left) {
  Wrapping outer = ask_once(wrapper, arguments, changes);
  // Only for Autoconf's programs is it plain where the wrappers end.
  if (wrappers_left == 0 || !version_in_name(wrapper) || !wraps_autoconf(outer.program)) {
    return outer;
  }
  const std::vector<std::string>& before = outer.words_before;
  const std::vector<std::string>& after = outer.words_after;
  if (arguments) {
    arguments->insert(arguments->begin(), before.begin(), before.end());
    arguments->insert(arguments->end(), after.begin(), after.end());
  }
  for (const auto& [name, value] : outer.variables) changes[name] = value;
  Wrapping inner = ask_in_turn(outer.program, arguments, changes, wrappers_left - 1);
  inner.words_before.insert(inner.words_before.end(), before.begin(), before.end());
  inner.words_after.insert(inner.words_after.begin(), after.begin(), after.end());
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

bool is_run_by_asked_wrapper() { return is_in_environment(kAskingVariable); }

Wrapping ask_wrapper(const std::string& wrapper, const Arguments& arguments) {
  constexpr int kMostInnerWrappers = 4;
  if (is_run_by_asked_wrapper()) return {};
  static std::mutex asking;
  static std::map<std::string, Wrapping> answers;
  const std::lock_guard lock(asking);
  const auto [answer, is_new] = answers.try_emplace(wrapper);
  if (is_new) {
    const EnvironmentChanges guards = {
        {kAskingVariable, "1"},
        {kPerlOptionsVariable, environment(kPerlOptionsVariable) + kPerlGuard}};
    answer->second = ask_in_turn(wrapper, arguments, guards, kMostInnerWrappers);
  }
  return answer->second;
}

}  // namespace acm4::autotools
