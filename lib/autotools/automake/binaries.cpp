// Programs, static libraries and Libtool libraries, and the rules that link them.
#include <algorithm>
#include <utility>

#include "autotools/automake/compilation.hpp"
#include "autotools/automake/primaries.hpp"
#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// A target, with each group that lists it and the condition under which that does.
struct Listed {
  Target target;
  std::vector<std::pair<Group, Condition>> groups{};
};

std::vector<Listed> targets_of(Makefile& makefile, const Primary& primary, std::string_view kind) {
  std::vector<Listed> all;
  std::map<std::string, std::size_t> indices;
  for (const Group& group : groups_of(makefile, primary)) {
    for (ListEntry& entry : makefile.lists.entries(group.variable)) {
      if (is_substitution(entry.word)) continue;
      replace_all(entry.word, "$(EXEEXT)", "");
      const auto [index, is_new] = indices.emplace(entry.word, all.size());
      if (is_new)
        all.push_back({{kind, entry.word, canonical(entry.word), primary.name == "LTLIBRARIES"}});
      Listed& one = all[index->second];
      one.target.place = entry.definition->place;  // Messages name the last definition.
      one.groups.emplace_back(group, entry.condition);
    }
  }
  for (const Listed& one : all) makefile.target_stems.push_back(one.target.stem);
  std::ranges::sort(all, {}, [](const Listed& one) { return one.target.name; });
  return all;
}

// The objects of two targets must not get one name, whatever kinds the targets are of.
void mark_namesakes(std::initializer_list<std::vector<Listed>*> lists) {
  std::map<std::string, std::size_t> counts;
  for (const std::vector<Listed>* const list : lists) {
    for (const Listed& one : *list) ++counts[canonical(base_name(one.target.name))];
  }
  std::erase_if(counts, [](const auto& entry) { return entry.second == 1; });
  for (std::vector<Listed>* const list : lists) {
    for (Listed& one : *list) {
      one.target.has_namesake = std::ranges::any_of(
          counts, [&one](const auto& entry) { return one.target.stem.ends_with(entry.first); });
    }
  }
}

// The files among what a target is linked with become its prerequisites.
void define_prerequisites(Makefile& makefile, Compilation& compilation, const Target& target,
                          const std::string& additions) {
  bool has_flag = false;
  const Lists::Change keep_files = [&](const ListEntry& entry) -> Words {
    const std::string& word = entry.word;
    if (compilation.take_replacements(entry)) {
      if (word.ends_with("LIBOBJS@")) compilation.check_not_listed(target);
      return {word};
    }
    if (word.starts_with('-') && !is_one_of(at(word, 1), "lL") &&
        !is_among(word, "-dlopen -dlpreopen") && !std::exchange(has_flag, true)) {
      makefile.messages.error(makefile.variables.find(additions)->place(),
                              "linker flags such as " + quote(word) + " belong in " +
                                  quote((additions == "LDADD" ? "AM" : target.stem) + "_LDFLAGS"));
    }
    return word.starts_with('-') || is_substitution(word) ? Words() : Words{word};
  };
  const std::string name = target.stem + "_DEPENDENCIES";
  makefile.variables.use(name);
  makefile.lists.derive(name, additions, "am__DEPENDENCIES", keep_files);
  makefile.variables.use("EXTRA_" + name);
}

void warn_of_archiver(Makefile& makefile, const Target& target) {
  if (makefile.package.calls("AM_PROG_AR")) return;
  const bool is_shared = target.uses_libtool;
  const std::string fragment = is_shared ? "/am/ltlibrary.am" : "/am/library.am";
  makefile.messages.warn("extra-portability",
                         target.leading_to(makefile.run.disk.library + fragment),
                         "'" + target.name + "': linking " + (is_shared ? "libtool " : "") +
                             "libraries using a non-POSIX\narchiver requires 'AM_PROG_AR' in '" +
                             makefile.package.input + "'");
}

void check_library_name(Makefile& makefile, const Target& target) {
  const std::string name(base_name(target.name));
  Words flags = makefile.lists.words(
      makefile.variables.has(target.stem + "_LDFLAGS") ? target.stem + "_LDFLAGS" : "AM_LDFLAGS");
  for (std::string& flag : makefile.lists.words("LDFLAGS")) flags.push_back(std::move(flag));
  const bool is_module = target.uses_libtool && std::ranges::find(flags, "-module") != flags.end();
  const std::string suffix = target.uses_libtool ? ".la" : ".a";
  const std::string start = is_module || name.starts_with("lib") ? "" : "lib";
  if (name.ends_with(suffix) && start.empty()) return;
  const std::string folder = target.name.substr(0, target.name.size() - name.size());
  const std::string kind = !target.uses_libtool ? "library"
                           : is_module          ? "libtool module"
                                                : "libtool library";
  Message& error = makefile.messages.error(
      target.place, quote(target.name) + " is not a standard " + kind + " name\ndid you mean " +
                        quote(folder + start + name.substr(0, name.rfind('.')) + suffix) + "?");
  // GNU's automake calls it an error even where it is only a warning.
  if (makefile.options.strictness() == Strictness::kForeign) {
    const autotools::WarningChoice& choice = makefile.messages.choice;
    if (choice.are_errors() || !choice.shows("syntax") || !choice.shows("unsupported"))
      throw Unsupported(target.place, quote(name) + " is not a standard library name");
    error.status = 0;
  }
}

void add_library_additions(Makefile& makefile, Compilation& compilation, const Target& target) {
  check_library_name(makefile, target);
  if (makefile.variables.has(target.stem + "_LDADD"))
    throw Unsupported(target.place, std::string(base_name(target.name)) + " has an _LDADD");
  const std::string additions = target.stem + "_LIBADD";
  if (makefile.variables.use(additions))
    define_prerequisites(makefile, compilation, target, additions);
  else
    makefile.variables.provide(additions, "");
  makefile.variables.use(target.stem + "_DEPENDENCIES");
  makefile.variables.use("EXTRA_" + target.stem + "_DEPENDENCIES");
}

void add_static_library(Makefile& makefile, Compilation& compilation, const Target& target) {
  makefile.require_variable(
      makefile.variables.find(makefile.groups["LIBRARIES"][0].variable)->place(), "library used",
      "RANLIB");
  makefile.variables.provide("AR", "ar");
  makefile.variables.provide("ARFLAGS", std::string(makefile.traits.archiver_flags));
  const std::string label = makefile.define_silent_label("AR");
  makefile.variables.provide(target.stem + "_AR", "$(AR) $(ARFLAGS)");
  if (makefile.traits.has_ranlib_for_each_library)
    makefile.variables.provide(target.stem + "_RANLIB", "$(RANLIB)");
  add_library_additions(makefile, compilation, target);
  compilation.add_objects(target);
  makefile.add("library",
               {{"LIBRARY", target.name},
                {"XLIBRARY", target.stem},
                {"VERBOSE", label},
                {"DIRSTAMP", makefile.stamp_for_folder_of(target.name)}},
               target.leading_to(""));
  warn_of_archiver(makefile, target);
}

// The option that tells Libtool where the library will be installed.
std::string install_option(Makefile& makefile, const Listed& library) {
  std::map<Condition, std::string> options;
  const std::string folder = folder_part(library.target.name);
  for (const auto& [group, condition] : library.groups) {
    std::string option;
    if (group.is_installed()) {
      option = "-rpath " + use_of(group.folder + "dir");
      if (group.keeps_folders) option += "/" + folder;
    }
    for (const auto& [other, other_option] : options) {
      if (other.includes(condition) || condition.includes(other))
        throw Unsupported(library.target.place, "'" + library.target.name + "' is listed twice");
    }
    options[condition] = option;
  }
  if (options.size() == 1 && options.begin()->first.is_always()) return options.begin()->second;
  const std::string name = "am_" + library.target.stem + "_rpath";
  for (const auto& [condition, option] : options)
    makefile.variables.provide(name, option, condition);
  return use_of(name);
}

Markers link_markers(Makefile& makefile, Compilation& compilation, const Target& target,
                     const Language& linker) {
  makefile.variables.use(target.stem + "_LDFLAGS");
  const std::string own = target.stem + "_LINK";
  const bool is_users = makefile.variables.has(own);
  const bool has_label = makefile.traits.knows_link_labels && makefile.variables.has("AM_V_" + own);
  const std::string label = !is_users ? std::string(linker.name) + "LD" : has_label ? own : "GEN";
  if (const std::string folder = folder_part(target.name); folder != ".")
    makefile.libtool_folders.insert(folder);
  return {{"XLINK", compilation.link_command(target, linker)},
          {"VERBOSE", use_of("AM_V_" + label)}};
}

void add_libtool_library(Makefile& makefile, Compilation& compilation, const Listed& library) {
  const Target& target = library.target;
  makefile.require_variable(
      makefile.variables.find(makefile.groups["LTLIBRARIES"][0].variable)->place(),
      "Libtool library used", "LIBTOOL");
  add_library_additions(makefile, compilation, target);
  Markers markers = link_markers(makefile, compilation, target, compilation.add_objects(target));
  markers.insert({{"LTLIBRARY", target.name},
                  {"XLTLIBRARY", target.stem},
                  {"RPATH", install_option(makefile, library)},
                  {"DIRSTAMP", makefile.stamp_for_folder_of(target.name)}});
  makefile.add("ltlibrary", markers, target.leading_to(""));
  warn_of_archiver(makefile, target);
}

void add_program(Makefile& makefile, Compilation& compilation, const Target& target) {
  Variables& variables = makefile.variables;
  makefile.programs.insert(target.name);
  const Language& linker = compilation.add_objects(target);
  if (variables.has(target.stem + "_LIBADD"))
    throw Unsupported(target.place, target.name + " has a _LIBADD");
  const std::string own = target.stem + "_LDADD";
  const bool has_own = variables.use(own);
  if (!has_own) variables.provide(own, "$(LDADD)");
  define_prerequisites(makefile, compilation, target, has_own ? own : "LDADD");
  Markers markers = link_markers(makefile, compilation, target, linker);
  markers.insert({{"PROGRAM", target.name},
                  {"XPROGRAM", target.stem},
                  {"EXEEXT", "$(EXEEXT)"},
                  {"DIRSTAMP", makefile.stamp_for_folder_of(target.name)}});
  makefile.add("program", markers, target.leading_to(""));
}

void add_libtool_cleaning(Makefile& makefile) {
  if (!makefile.has_libtool()) return;
  const Variable& libtool = *makefile.variables.find("LIBTOOL");
  if (!libtool.is_unconditional())
    throw Unsupported(libtool.place(), "LIBTOOL is set under a condition");
  // LT_INIT has asked for these already, but a package may set LIBTOOL in another way.
  for (const std::string name : {"ltmain.sh", "config.guess", "config.sub"}) {
    if (makefile.is_top() && !makefile.package.aux_files.contains("ltmain.sh"))
      makefile.require_aux_file(libtool.place(), name);
  }
  makefile.libtool_folders.insert(".");
  Words commands;
  for (const std::string& folder : makefile.libtool_folders) {
    const std::string start = folder == "." ? " " : " " + folder + "/";
    commands.push_back(
        std::string("\t-rm -rf").append(start).append(".libs").append(start).append("_libs"));
  }
  makefile.add("libtool", {{"LTRMS", joined(commands, "\n")}});
}

}  // namespace

void add_binaries(Makefile& makefile, Compilation& compilation) {
  const Primary programs{"PROGRAMS", "progs", "bin sbin libexec pkglibexec noinst check"};
  const Primary archives{"LIBRARIES", "libs", "lib pkglib noinst check"};
  const Primary shared{"LTLIBRARIES", "ltlib", "lib pkglib noinst check"};
  std::vector<Listed> all_programs = targets_of(makefile, programs, "program");
  std::vector<Listed> all_archives = targets_of(makefile, archives, "library");
  std::vector<Listed> all_shared = targets_of(makefile, shared, "Libtool library");
  mark_namesakes({&all_programs, &all_archives, &all_shared});
  for (const Primary* const primary : {&programs, &archives, &shared})
    add_primary(makefile, *primary);
  for (const Listed& one : all_archives) add_static_library(makefile, compilation, one.target);
  for (const Listed& one : all_shared) add_libtool_library(makefile, compilation, one);
  if (!all_programs.empty()) {
    for (const ListEntry& entry : makefile.lists.entries("LDADD"))
      compilation.take_replacements(entry);
  }
  for (const Listed& one : all_programs) add_program(makefile, compilation, one.target);
}

void add_compiling(Makefile& makefile, Compilation& compilation) {
  compilation.add_rules();
  add_libtool_cleaning(makefile);
  makefile.variables.provide("SOURCES", joined(makefile.sources));
  if (!makefile.options.has("no-dist"))
    makefile.variables.provide("DIST_SOURCES", joined(makefile.dist_sources));
}

}  // namespace acm4::automake
