#include "autotools/installation/named_tools.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::pair<const char*, const char*> kToolVariables[] = {
    {"M4", "m4"},
    {"AUTOM4TE", "autom4te"},
    {"ACLOCAL", "aclocal"},
    {"AUTOCONF", "autoconf"},
    {"AUTOHEADER", "autoheader"},
    {"AUTOMAKE", "automake"},
    {"LIBTOOLIZE", "libtoolize"},
};

}  // namespace

bool names_own_program(const std::string& command, const std::string& tool) {
  const std::vector<std::string_view> words = split(command);
  if (words.empty()) return false;
  std::vector<std::string> found = {std::string(words.front())};
  if (!contains(words.front(), "/")) found = files_on_path(words.front());
  const auto program = std::ranges::find_if(found, is_executable);
  return program != found.end() &&
         std::ranges::count(own_names_behind(*program), "acm4-" + tool) != 0;
}

std::optional<std::string> note_about_named_tools() {
  std::vector<std::string> clauses;
  for (const auto& [variable, tool] : kToolVariables) {
    const std::string command(trim(environment(variable)));
    if (command.empty() || names_own_program(command, tool)) continue;
    // Only GNU's programs can run another m4 or autom4te. For the other tools, a command of the
    // user's own such as `true` is no surprise to them, and a bare name is ours under acm4-with.
    const bool is_engine = is_among(tool, "m4 autom4te");
    if (is_engine && active_pack() != nullptr) continue;  // A pack does not heed these two.
    const std::string_view program = split(command).front();
    const bool is_path_of_gnus =
        contains(program, "/") && usual_name_of(base_name(program)) == tool;
    if (!is_engine && !is_path_of_gnus) continue;
    clauses.push_back(std::string(variable).append(" names '" + command + "'"));
  }
  if (clauses.empty()) return std::nullopt;
  const std::string note = joined(clauses, ", and ") +
                           ", so GNU's programs do the steps that use " +
                           (clauses.size() == 1 ? "it" : "them");
  return environment(kNotedVariable) == note ? std::nullopt : std::optional(note);
}

}  // namespace acm4::autotools
