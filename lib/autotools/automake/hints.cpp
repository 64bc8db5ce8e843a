// Remarks of our own, for a terminal, about slips that GNU's automake passes in silence.
#include <algorithm>

#include "autotools/automake/steps.hpp"
#include "base/text.hpp"
#include "diagnostics/nearest.hpp"

namespace acm4::automake {
namespace {

constexpr std::string_view kPrimaries =
    "PROGRAMS SCRIPTS LIBRARIES LTLIBRARIES HEADERS DATA MANS TEXINFOS PYTHON";

// Whether any of the user's text has the name, apart from its own definitions.
bool is_mentioned(const Makefile& makefile, std::string_view name) {
  return find_name(makefile.user_rules, name) != kNowhere ||
         std::ranges::any_of(makefile.variables.all(), [name](const Variable& variable) {
           return std::ranges::any_of(variable.definitions, [name](const auto& entry) {
             return find_name(entry.second.value, name) != kNowhere;
           });
         });
}

// The name that was meant, if the variable is one slip from a primary's, or from one of a target's.
std::string meant_by(const Makefile& makefile, const std::string& name) {
  const std::size_t start = name.rfind('_') + 1;
  if (start == 0) return "";
  const std::string stem = name.substr(0, start - 1);
  const std::string folder = stem.substr(stem.rfind('_') + 1);
  const bool is_target = std::ranges::count(makefile.target_stems, stem) > 0;
  const bool is_folder =
      is_among(folder, "noinst check EXTRA") || makefile.variables.has(folder + "dir");
  for (const std::string_view suffix : split(is_target   ? "SOURCES LDADD LIBADD DEPENDENCIES"
                                             : is_folder ? kPrimaries
                                                         : "")) {
    if (name.substr(start) == suffix) return "";
    if (is_one_slip(name.substr(start), suffix)) return stem + "_" + std::string(suffix);
  }
  return "";
}

}  // namespace

void add_hints(Makefile& makefile) {
  if (!makefile.run.disk.settings.has_rich_errors) return;
  for (const Variable& variable : makefile.variables.all()) {
    if (variable.definitions.empty()) continue;
    const Definition& first = variable.definitions.begin()->second;
    if (first.owner != Owner::kUser || first.is_used) continue;
    const std::string meant = meant_by(makefile, variable.name);
    if (meant.empty() || is_mentioned(makefile, variable.name)) continue;
    Message& hint = makefile.messages.note(
        variable.place(), quote(variable.name) + " means nothing to Automake, and nothing uses it");
    hint.help = "did you mean " + quote(meant) + "?";
    hint.is_ours = true;
  }
}

}  // namespace acm4::automake
