// The targets that every Makefile has, whatever it builds.
#include <utility>

#include "autotools/automake/advice.hpp"
#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

constexpr std::string_view kSubMake = "\t$(MAKE) $(AM_MAKEFLAGS) ";

std::string recursive_form(const Makefile& makefile, const std::string& target) {
  return target + (makefile.has_subdirs() ? "-recursive" : "-am");
}

// Those of the configuration headers that are in this folder.
Words local_headers(const Makefile& makefile) {
  Words names;
  for (const ConfiguredFile& header : makefile.package.headers) {
    if (folder_part(header.output) == makefile.folder)
      names.push_back(makefile.built_path(header.output));
  }
  return names;
}

Words built_sources(const Makefile& makefile) {
  return makefile.variables.has("BUILT_SOURCES") ? Words{"$(BUILT_SOURCES)"} : Words();
}

// The rule for `target`, which makes `first` and only then the rest.
std::string staged_rule(Makefile& makefile, const std::string& target, const Words& first) {
  if (first.empty()) return target + ": " + recursive_form(makefile, target) + "\n";
  makefile.rules.depend(".MAKE", {target});
  return target + ": " + joined(first) + "\n" + std::string(kSubMake) +
         recursive_form(makefile, target) + "\n";
}

void check_subdirs(Makefile& makefile, const char* list) {
  for (const ListEntry& entry : makefile.lists.entries(list)) {
    if (!is_substitution(entry.word))
      check_folder(makefile.folder, entry.word, entry.definition->place, makefile.tree,
                   makefile.messages);
  }
}

// What uses a library may have to be linked again when it is installed, so libraries go first.
void install_libraries_first(Makefile& makefile) {
  for (const char* const primary : {"PROGRAMS", "LTLIBRARIES"}) {
    for (const Group& user : makefile.groups[primary]) {
      if (user.folder == "noinst" ||
          (user.folder == "lib" && std::string_view(primary) == "LTLIBRARIES"))
        continue;
      if (!makefile.traits.installs_all_after_libraries && user.variable != "bin_PROGRAMS")
        continue;
      for (const Group& library : makefile.groups["LTLIBRARIES"]) {
        if (library.folder == "lib")
          makefile.own_rules += "install-" + joined(split(user.prefix, "_"), "") + primary +
                                ": install-" + library.prefix + "LTLIBRARIES\n\n";
      }
    }
  }
}

}  // namespace

void add_recursion(Makefile& makefile) {
  if (makefile.has_subdirs()) {
    check_subdirs(makefile, "SUBDIRS");
    check_subdirs(makefile, "DIST_SUBDIRS");
    makefile.add("subdirs");
    Definition* const targets = makefile.variables.find("RECURSIVE_TARGETS", {});
    if (targets == nullptr) throw Unsupported("RECURSIVE_TARGETS is set only under a condition");
    targets->layout = Definition::Layout::kSorted;
  }
}

void add_users_recursion(Makefile& makefile) {
  const Words& targets = makefile.package.recursive_targets;
  if (targets.empty()) return;
  Words recursive;
  for (const std::string& target : targets) recursive.push_back(target + "-recursive");
  makefile.variables.provide("am__extra_recursive_targets", joined(recursive));
  for (const std::string& target : targets) {
    makefile.own_rules += target + "-local: \n";
    if (const Place* const place = makefile.rules.users_place(target)) {
      if (!makefile.rules.gaps_of(target).empty())
        throw Unsupported(*place, target + " has a rule only under a condition");
      makefile.rules.depend(".PHONY", {target});
    }
    makefile.rules.depend(target, {recursive_form(makefile, target)});
    makefile.rules.depend(target + "-am", {target + "-local"});
    makefile.rules.depend(".PHONY", {target + "-am", target + "-local"});
  }
}

void add_tags(Makefile& makefile) {
  Variables& variables = makefile.variables;
  Words templates;
  for (const ConfiguredFile& header : makefile.package.headers) {
    for (const std::string& input : header.inputs) {
      if (folder_part(input) == makefile.folder) templates.emplace_back(base_name(input));
    }
  }
  const std::string space = makefile.traits.has_space_before_tagged ? " " : "";
  variables.provide("am__tagged_files",
                    "$(HEADERS) $(SOURCES) $(TAGS_FILES) $(LISP)" + space + joined(templates));
  if (!makefile.lists.words("am__tagged_files").empty() || variables.has("ETAGS_ARGS") ||
      makefile.has_subdirs()) {
    makefile.add("tags");
  } else {
    if (variables.has("TAGS_DEPENDENCIES"))
      throw Unsupported(variables.find("TAGS_DEPENDENCIES")->place(),
                        "TAGS_DEPENDENCIES without sources");
    makefile.own_rules += "tags TAGS:\n\nctags CTAGS:\n\ncscope cscopelist:\n\n";
  }
  makefile.rules.depend(".PHONY", {"cscopelist-am", "ctags-am", "tags-am"});
}

void add_check(Makefile& makefile) {
  std::string& text = makefile.own_rules;
  if (makefile.take_extension("check-local")) makefile.check_targets.emplace_back("check-local");
  text += "check-am: all-am\n";
  for (const Words* const stage : {&makefile.check_needs, &makefile.check_targets}) {
    if (stage->empty()) continue;
    text += wrapped(std::string(trim_end(kSubMake)), "\t  ", *stage);
    makefile.rules.depend(".MAKE", {"check-am"});
  }
  text += staged_rule(makefile, "check", built_sources(makefile));
  makefile.rules.depend(".PHONY", {"check", "check-am"});
}

void add_all(Makefile& makefile) {
  Words needs = std::move(makefile.all_needs);
  needs.insert(needs.begin(), makefile.built_path(makefile.configured.output));
  const Words headers = local_headers(makefile);
  needs.insert(needs.end(), headers.begin(), headers.end());
  if (makefile.take_extension("all-local")) needs.emplace_back("all-local");
  makefile.own_rules += wrapped("all-am:", "\t\t", needs);
  Words first = built_sources(makefile);
  first.insert(first.end(), headers.begin(), headers.end());
  makefile.all_rule = staged_rule(makefile, "all", first) + "\n";
  makefile.rules.depend(".PHONY", {"all", "all-am"});
}

void add_installation(Makefile& makefile) {
  Variables& variables = makefile.variables;
  install_libraries_first(makefile);
  const std::string folders = variables.value_of("am__installdirs");
  if (contains(folders, "\n")) throw Unsupported("am__installdirs has several lines");
  const bool has_built = variables.has("BUILT_SOURCES");
  const std::string wait = " $(BUILT_SOURCES)\n" + std::string(trim_end(kSubMake));
  makefile.add("install",
               {{"maybe_BUILT_SOURCES", has_built ? wait : ""},
                {"installdirs-local",
                 makefile.take_extension("installdirs-local") ? " installdirs-local" : ""},
                {"am__installdirs", folders}});
}

void add_cleaning(Makefile& makefile) {
  for (const auto& [name, cleaning] : {std::pair{"MOSTLYCLEANFILES", Cleaning::kMostly},
                                       {"CLEANFILES", Cleaning::kPlain},
                                       {"DISTCLEANFILES", Cleaning::kDist},
                                       {"MAINTAINERCLEANFILES", Cleaning::kMaintainer},
                                       {"BUILT_SOURCES", Cleaning::kMaintainer}}) {
    if (makefile.variables.has(name)) makefile.cleaned[use_of(name)] = cleaning;
  }
  std::map<Cleaning, Names> commands;
  for (const auto& [file, cleaning] : makefile.cleaned) {
    // A variable may be empty, and `rm -f` without a name fails on some systems.
    const bool is_use = file.starts_with("$(") && file.ends_with(')');
    const std::string start = makefile.traits.has_removal_variable ? "\t-$(am__rm_f) "
                              : is_use ? "\t-test -z \"" + file + "\" || rm -f "
                                       : "\t-rm -f ";
    commands[cleaning].insert(start + file + "\n");
  }
  makefile.add("clean", {{"MOSTLYCLEAN_RMS", joined(commands[Cleaning::kMostly], "")},
                         {"CLEAN_RMS", joined(commands[Cleaning::kPlain], "")},
                         {"DISTCLEAN_RMS", joined(commands[Cleaning::kDist], "")},
                         {"MAINTAINER_CLEAN_RMS", joined(commands[Cleaning::kMaintainer], "")},
                         {"MAKEFILE", makefile.built_path(makefile.configured.output)}});
}

void add_shared_targets(Makefile& makefile) {
  Rules& rules = makefile.rules;
  for (const std::string& target : makefile.package.recursive_targets)
    makefile.take_extension(target + "-local");
  for (const char* const wrong :
       {"install-local", "install-hook", "uninstall-data-local", "uninstall-exec-local",
        "uninstall-data-hook", "uninstall-exec-hook"}) {
    if (rules.has_users(wrong))
      throw Unsupported(*rules.users_place(wrong), "the target " + std::string(wrong));
  }
  for (const std::string& target : Rules::extensible()) {
    if (makefile.take_extension(target + "-local"))
      rules.depend(target + "-am", {target + "-local"});
  }
  for (const std::string target : {"install-exec", "install-data", "uninstall"}) {
    if (!makefile.take_extension(target + "-hook")) continue;
    rules.depend(".MAKE", {target + "-am"});
    rules.add_commands(target + "-am",
                       "\t@$(NORMAL_INSTALL)\n" + std::string(kSubMake) + target + "-hook\n");
  }
  makefile.own_rules += rules.shared_text();
}

}  // namespace acm4::automake
