#include "autotools/automake/primaries.hpp"

#include <algorithm>

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

using Distribution = Primary::Distribution;

constexpr std::string_view kStandardFolders =
    // For programs and libraries.
    "exec bin sbin libexec pkglibexec lib pkglib include pkginclude oldinclude "
    // For data.
    "dataroot data pkgdata locale lisp sysconf localstate sharedstate "
    // For manuals.
    "doc info html pdf ps dvi man man1 man2 man3 man4 man5 man6 man7 man8 man9";

bool is_for_one_machine(const std::string& folder) {
  return is_among(folder, "bin sbin sysconf localstate lib pkglib") || contains(folder, "exec");
}

bool drop_start(std::string& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.erase(0, start.size());
  return true;
}

bool is_distributed(const Primary& primary, const Group& group) {
  std::string prefix = group.prefix;
  drop_start(prefix, "nobase_");
  return primary.distribution == Distribution::kIfAsked
             ? prefix.starts_with("dist_")
             : primary.distribution == Distribution::kUnlessDeclined &&
                   !prefix.starts_with("nodist_");
}

}  // namespace

std::vector<Group> groups_of(Makefile& makefile, const Primary& primary) {
  if (makefile.variables.has(primary.name) &&
      makefile.variables.find(primary.name)->definitions.begin()->second.owner == Owner::kUser &&
      primary.name != "PYTHON")
    throw Unsupported("'" + primary.name + "' is an anachronism");
  std::vector<Group> groups;
  for (const Variable* const variable : makefile.variables.ending_in(primary.name)) {
    const std::string& name = variable->name;
    if (variable->definitions.empty() || name == "install_sh_DATA") continue;
    Group group{name, name.substr(0, name.size() - primary.name.size() - 1), ""};
    group.folder = group.prefix;
    group.keeps_folders = drop_start(group.folder, "nobase_");
    const bool has_choice =
        drop_start(group.folder, "dist_") || drop_start(group.folder, "nodist_");
    const bool is_known =
        is_among(group.folder, primary.folders) || group.folder == "EXTRA" ||
        (!is_among(group.folder, kStandardFolders) && makefile.variables.has(group.folder + "dir"));
    if (is_known && (!has_choice || primary.distribution != Distribution::kNever))
      groups.push_back(std::move(group));
    else if (!makefile.package.substitutes(name))
      throw Unsupported("'" + name + "' names no folder for its files");
  }
  std::ranges::sort(groups, {}, &Group::prefix);
  return groups;
}

void add_executable_suffixes(Makefile& makefile, const std::string& variable, bool all) {
  makefile.lists.derive(variable, variable, "am__EXEEXT", [&](const ListEntry& entry) {
    const std::string& word = entry.word;
    const bool gets_suffix = all ? !is_substitution(word) && !word.ends_with("$(EXEEXT)")
                                 : makefile.programs.contains(word);
    return Words{gets_suffix ? word + "$(EXEEXT)" : word};
  });
}

void add_primary(Makefile& makefile, const Primary& primary) {
  Words built;
  bool is_first = true;
  for (const Group& group : makefile.groups[primary.name] = groups_of(makefile, primary)) {
    makefile.lists.entries(group.variable);  // No variable on the way is then taken for a typo.
    if (group.is_installed() && !is_among(group.folder, kStandardFolders))
      makefile.require_variables(group.folder + "dir");
    if (primary.name == "PROGRAMS") add_executable_suffixes(makefile, group.variable, true);
    if (group.folder == "EXTRA") continue;
    const bool is_for_check = group.folder == "check";
    (is_for_check ? makefile.check_needs : built).push_back(use_of(group.variable));
    const bool distributes = is_distributed(primary, group);
    const Fragments::Text text = makefile.fragments.read(
        primary.fragment + ".am",
        {{"PRIMARY", primary.name},
         {"ONE_PRIMARY", std::string(trim_end(primary.name, "S"))},
         {"DIR", group.prefix},
         {"NDIR", group.folder},
         {"BASE", !group.keeps_folders},
         {"EXEC", is_for_one_machine(group.folder)},
         {"INSTALL", group.is_installed()},
         {"DIST", distributes},
         {"DISTVAR", distributes ? makefile.whole_list(group.variable) : ""},
         {"CK-OPTS", group.is_installed() && makefile.options.has("std-options")}});
    if (!is_for_check && primary.name != "PYTHON" && std::exchange(is_first, false))
      makefile.heading += text.heading;
    makefile.own_rules += text.rules;
  }
  if (!built.empty() && primary.name != "PYTHON") {
    makefile.variables.provide(primary.name, joined(built));
    makefile.all_needs.push_back(use_of(primary.name));
  }
}

}  // namespace acm4::automake
