#include "autotools/autom4te/depfile.hpp"

#include <set>

#include "base/paths.hpp"
#include "diagnostics/failure.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {
namespace {

std::string escaped(const std::string& name) {
  if (name.find_first_of("\n\r\t;") != std::string::npos || name.ends_with('\\')) {
    throw Failure("--depfile cannot spell the name '" + name + "'");
  }
  std::string text;
  std::size_t backslashes = 0;
  for (const char byte : name) {
    // Backslashes are themselves, but for those that come just before an escaped byte.
    if (byte == ' ' || byte == '#' || byte == ':') text.append(backslashes + 1, '\\');
    if (byte == '$') text += '$';
    // Make would see an assignment. Ninja takes no `=` in a name, however it is spelled.
    text += byte == '=' ? "$(if ,,=)" : std::string(1, byte);
    backslashes = byte == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

}  // namespace

std::string depfile_text(const std::string& target, const std::vector<std::string>& files) {
  std::string rule = escaped(tidy_path(target)) + ":";
  std::string empty_rules;
  std::set<std::string> seen;
  for (const std::string& file : files) {
    const std::string name = escaped(tidy_path(file));
    if (!seen.insert(name).second) continue;
    rule += " \\\n  " + name;
    // Make would take a target with a `%` for a pattern rule.
    if (name.find('%') == std::string::npos) empty_rules += name + ":\n";
  }
  return rule + "\n" + empty_rules;
}

}  // namespace acm4::autotools
