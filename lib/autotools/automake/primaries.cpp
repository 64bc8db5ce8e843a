#include "autotools/automake/primaries.hpp"

#include <algorithm>
#include <utility>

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

bool is_distributed(const Primary& primary, const Group& group) {
  std::string prefix = group.prefix;
  drop_start(prefix, "nobase_");
  return primary.distribution == Distribution::kIfAsked
             ? prefix.starts_with("dist_")
             : primary.distribution == Distribution::kUnlessDeclined &&
                   !prefix.starts_with("nodist_");
}

Words known_folders(const Makefile& makefile, const Primary& primary) {
  Words folders = words_of(primary.folders);
  for (const Variable& variable : makefile.variables.all()) {
    if (variable.name.ends_with("dir"))
      folders.push_back(variable.name.substr(0, variable.name.size() - 3));
  }
  return folders;
}

// Gives false if the folder is not defined wherever the variable is.
bool require_folder(Makefile& makefile, const Primary& primary, const Variable& variable,
                    const std::string& folder) {
  bool is_defined = true;
  for (const auto& [condition, definition] : variable.definitions) {
    if (Message* const error = makefile.require_variable(
            definition.place, quote(variable.name) + " is used", folder + "dir", condition)) {
      if (!makefile.variables.has(folder + "dir"))
        error->suggest(folder, known_folders(makefile, primary));
      is_defined = false;
    }
  }
  return is_defined;
}

// A list that only configure can fill needs an EXTRA_ one that has all the names.
void check_substitutions(Makefile& makefile, const Primary& primary,
                         const std::vector<Group>& groups) {
  const bool lacks_extra =
      primary.name != "DATA" && !makefile.variables.has("EXTRA_" + primary.name);
  for (const Group& group : groups) {
    for (const ListEntry& entry : makefile.lists.entries(group.variable)) {
      if (!is_substitution(entry.word)) continue;
      if (group.folder == "EXTRA")
        throw Unsupported(entry.definition->place, group.variable + " has " + entry.word);
      if (lacks_extra && !makefile.package.substitutes(group.variable))
        throw Unsupported(entry.definition->place, group.variable + " has " + entry.word +
                                                       ", but there is no EXTRA_" + primary.name);
    }
  }
}

// The fragment for `list` adds to am__installdirs. If the user has set that, the warning of GNU's
// automake names one of the list's definitions by chance, so we cannot give the same line.
void check_installdirs(const Makefile& makefile, const Variable& list) {
  if (list.definitions.size() <= 1 || !makefile.messages.choice.shows("override")) return;
  const Variable* const folders = makefile.variables.find("am__installdirs");
  if (folders != nullptr && folders->definitions.begin()->second.owner == Owner::kUser)
    throw Unsupported(folders->place(), "am__installdirs is set");
}

}  // namespace

std::vector<Group> groups_of(Makefile& makefile, const Primary& primary) {
  std::vector<Group> groups;
  for (const Variable* const variable : makefile.variables.ending_in(primary.name)) {
    const std::string& name = variable->name;
    if (variable->definitions.empty() || name == "install_sh_DATA") continue;
    Group group{name, name.substr(0, name.size() - primary.name.size() - 1), ""};
    group.folder = group.prefix;
    group.keeps_folders = drop_start(group.folder, "nobase_");
    const bool has_choice =
        drop_start(group.folder, "dist_") || drop_start(group.folder, "nodist_");
    const Place& place = variable->place();
    const bool is_substituted = makefile.package.substitutes(name);
    const bool is_usual = is_among(group.folder, primary.folders) || group.folder == "EXTRA";
    if (has_choice && primary.distribution == Distribution::kNever) {
      if (!is_substituted)
        makefile.messages.error(place, "invalid variable " + quote(name) + ": 'dist' is forbidden");
    } else if (!is_usual && is_among(group.folder, kStandardFolders)) {
      if (!is_substituted)
        makefile.messages.error(place, quote(group.folder + "dir") +
                                           " is not a legitimate directory for " +
                                           quote(primary.name));
    } else if (is_usual ||
               (is_substituted ? makefile.variables.has(group.folder + "dir")
                               : require_folder(makefile, primary, *variable, group.folder))) {
      groups.push_back(std::move(group));
    }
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
  const std::vector<Group>& groups = makefile.groups[primary.name] = groups_of(makefile, primary);
  check_substitutions(makefile, primary, groups);
  for (const Group& group : groups) {
    const Variable& list = *makefile.variables.find(group.variable);
    check_installdirs(makefile, list);
    const Place cause = list.place().leading_to("", "while processing " + quote(group.variable));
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
         {"CK-OPTS", group.is_installed() && makefile.options.has("std-options")}},
        cause.context);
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
