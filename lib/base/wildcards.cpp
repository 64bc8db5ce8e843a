#include "base/wildcards.hpp"

#include <fnmatch.h>
#include <pwd.h>

#include <algorithm>
#include <mutex>
#include <utility>

#include "base/text.hpp"

namespace acm4 {
namespace {

void expand_braces(const std::string& pattern, std::vector<std::string>& patterns) {
  const std::size_t open = pattern.find('{');
  std::vector<std::size_t> marks = {open};
  for (std::size_t at = open, depth = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '{') ++depth;
    if (depth == 1 && is_one_of(pattern[at], ",}")) marks.push_back(at);
    if (pattern[at] != '}' || --depth != 0) continue;
    for (std::size_t i = 1; i < marks.size(); ++i) {
      const std::string choice = pattern.substr(marks[i - 1] + 1, marks[i] - marks[i - 1] - 1);
      expand_braces(pattern.substr(0, open).append(choice).append(pattern, at + 1), patterns);
    }
    return;
  }
  patterns.push_back(pattern);
}

std::string home_folder(const Workplace& here, const std::string& word) {
  if (word == "~") return here.variable("HOME");
  static std::mutex asking;
  const std::lock_guard lock(asking);
  const passwd* const user = ::getpwnam(word.c_str() + 1);
  return user != nullptr ? user->pw_dir : word;
}

// Adds the names that start with `known`, and go on as `rest` says.
void match_names(const Workplace& here, const std::string& known, std::string_view rest,
                 std::vector<std::string>& names) {
  const std::size_t wildcard = rest.find_first_of("*?[\\");
  if (wildcard == kNowhere) return names.push_back(known + std::string(rest));
  const std::size_t start = rest.rfind('/', wildcard) + 1;
  const std::size_t end = std::min(rest.find('/', wildcard), rest.size());
  const std::string folder = known + std::string(rest.substr(0, start));
  const std::string part(rest.substr(start, end - start));
  int ignored = 0;
  for (const std::string& name : here.list_folder(folder.empty() ? "." : folder, ignored)) {
    if (::fnmatch(part.c_str(), name.c_str(), 0) == 0) {
      match_names(here, folder + name, rest.substr(end), names);
    }
  }
}

}  // namespace

std::vector<std::string> expand_wildcards(const Workplace& here, const std::string& pattern) {
  std::vector<std::string> patterns;
  expand_braces(pattern, patterns);
  std::vector<std::string> names;
  for (const std::string& each : patterns) {
    const std::string user = each.starts_with('~') ? each.substr(0, each.find('/')) : "";
    const auto first = static_cast<std::ptrdiff_t>(names.size());
    match_names(here, user.empty() ? "" : home_folder(here, user),
                std::string_view(each).substr(user.size()), names);
    std::sort(names.begin() + first, names.end());
  }
  return names;
}

}  // namespace acm4
