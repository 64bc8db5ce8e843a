#include "autotools/autom4te/depfile.hpp"

#include <glob.h>

#include <algorithm>
#include <set>

#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

enum class Role { kTarget, kPrerequisite, kEmptyRule };

// Ninja 1.11 takes each of these for the end of a name, however it is spelled.
constexpr std::string_view kBeyondNinja = "|&'\"*?<>^`";
constexpr std::string_view kWildcards = "*?[";

// Whether Make would take `name` for a wildcard that stands for other files.
bool matches_other_files(const std::string& name) {
  if (!contains(name, "[")) return false;
  glob_t found{};
  const bool matches = ::glob(name.c_str(), 0, nullptr, &found) == 0 &&
                       (found.gl_pathc != 1 || name != found.gl_pathv[0]);
  ::globfree(&found);
  return matches;
}

// Make and Ninja agree on no spelling for some names. Make says that it is the caller in MAKELEVEL.
void check_spelling(const std::string& name, Role role, bool is_for_make) {
  const bool has_wildcard = name.find_first_of(kWildcards) != kNowhere;
  const bool is_control =
      std::ranges::any_of(name, [](unsigned char byte) { return byte < ' ' || byte == '\x7f'; });
  // Make would read the last three as an archive's member, a home folder, and an escape in a
  // wildcard.
  if (is_control || contains(name, ";") || name.ends_with('\\') ||
      (name.ends_with(')') && contains(name, "(")) || name.starts_with('~') ||
      (has_wildcard && contains(name, "\\"))) {
    throw Failure("--depfile cannot spell the name '" + name + "'");
  }
  if (!is_for_make && (name.find_first_of(kBeyondNinja) != kNowhere || matches_other_files(name) ||
                       (role == Role::kTarget && contains(name, "%")))) {
    throw Failure("--depfile cannot spell the name '" + name +
                  "' for both Make and Ninja; rename the file, or run this from Make");
  }
}

std::string escaped(const std::string& name, Role role, bool is_for_make) {
  check_spelling(name, role, is_for_make);
  std::string special = " #:";
  if (is_for_make)
    special.append(kWildcards)
        .append(role == Role::kPrerequisite ? "|"
                : role == Role::kTarget     ? "%"
                                            : "");
  std::string text;
  std::size_t backslashes = 0;
  for (const char byte : name) {
    // Backslashes are themselves, but for those that come just before an escaped byte.
    if (special.find(byte) != kNowhere) text.append(backslashes + 1, '\\');
    if (byte == '$') text += '$';
    // Make would see an assignment. Ninja does not understand this spelling, and always reruns the
    // rule.
    text += byte == '=' ? "$(if ,,=)" : std::string(1, byte);
    backslashes = byte == '\\' ? backslashes + 1 : 0;
  }
  // To Make, `&:` starts a rule for a group of targets.
  return role != Role::kPrerequisite && name.ends_with('&') ? text + ' ' : text;
}

}  // namespace

std::string depfile_text(const std::string& target, const std::vector<std::string>& files) {
  const bool is_for_make = !environment("MAKELEVEL").empty();
  std::string rule = escaped(tidy_path(target), Role::kTarget, is_for_make) + ":";
  std::string empty_rules;
  std::set<std::string> seen;
  for (const std::string& file : files) {
    const std::string name = tidy_path(file);
    if (!seen.insert(name).second) continue;
    rule += " \\\n  " + escaped(name, Role::kPrerequisite, is_for_make);
    // With a `%` it is a pattern rule, which counts only if it has a recipe. Ninja passes over the
    // `;`.
    empty_rules +=
        escaped(name, Role::kEmptyRule, is_for_make) + (contains(name, "%") ? ": ;\n" : ":\n");
  }
  return rule + "\n" + empty_rules;
}

}  // namespace acm4::autotools
