// The order of the steps from a Makefile.am to its Makefile.in.
#include "autotools/automake/steps.hpp"
#include "autotools/automake/languages.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

void know_languages(Rules& rules) {
  for (const Language& language : languages()) {
    for (const std::string& suffix : words_of(language.suffixes)) {
      rules.know_suffix(suffix);
      if (language.is_generator()) {
        rules.know_step(suffix, generated_suffix(suffix));
      } else {
        rules.know_step(suffix, ".$(OBJEXT)");
        rules.know_step(suffix, ".lo");
      }
    }
  }
}

void define_first_variables(Makefile& makefile) {
  const Package& package = makefile.package;
  makefile.fragments.folder = makefile.run.disk.library + "/am/";
  makefile.fragments.common = {
      {"BUILD", package.calls("AC_CANONICAL_BUILD")},
      {"HOST", package.calls("AC_CANONICAL_HOST")},
      {"TARGET", package.calls("AC_CANONICAL_TARGET")},
      {"MAINTAINER-MODE", package.calls("AM_MAINTAINER_MODE") ? "@MAINTAINER_MODE_TRUE@" : ""},
      {"TOPDIR_P", makefile.is_top()},
      {"SILENT", "$(AM_V_at)"}};
  const Fragments::Text text = makefile.fragments.read("header-vars.am");
  makefile.heading += text.other;
  for (const auto& [name, place] : package.substitutions) {
    if (package.not_for_make.contains(name)) {
      makefile.variables.keep_place(name);
      continue;
    }
    makefile.variables.assign(
        name, {}, {.value = "@" + name + "@", .owner = Owner::kConfigure, .place = place});
  }
}

// Gives false if an option is wrong.
bool apply_options(Makefile& makefile) {
  if (makefile.lists.is_conditional("AUTOMAKE_OPTIONS"))
    throw Unsupported(makefile.variables.find("AUTOMAKE_OPTIONS")->place(),
                      "AUTOMAKE_OPTIONS is conditional");
  std::vector<Options::Given> options;
  for (const ListEntry& entry : makefile.lists.entries("AUTOMAKE_OPTIONS")) {
    const Place& place = entry.definition->place;
    if (entry.word.starts_with("tar-"))
      throw Unsupported(place, entry.word + " is given in a Makefile.am");
    options.push_back({entry.word, place});
  }
  if (!makefile.options.apply(options, makefile.run.installed, makefile.messages)) return false;
  if (makefile.options.strictness() == Strictness::kGnits) {
    makefile.options.apply({{"check-news", {}}, {"readme-alpha", {}}, {"std-options", {}}},
                           makefile.run.installed, makefile.messages);
  }
  makefile.messages.release();
  makefile.rules.has_exeext = !makefile.options.has("no-exeext");
  makefile.rules.users_recursive = makefile.package.recursive_targets;
  return true;
}

// These variables and markers depend on what the Makefile.am has set.
void define_later_variables(Makefile& makefile) {
  Variables& variables = makefile.variables;
  variables.provide_unwrapped("subdir", makefile.folder);
  if (variables.has("DIST_SUBDIRS") && !makefile.has_subdirs()) variables.provide("SUBDIRS", "");
  makefile.fragments.common.insert({{"SUBDIRS", makefile.has_subdirs()},
                                    {"LIBTOOL", makefile.has_libtool()},
                                    {"INSTALL-INFO", !makefile.options.has("no-installinfo")},
                                    {"INSTALL-MAN", !makefile.options.has("no-installman")}});
}

void check_variable_names(Makefile& makefile) {
  const Variables& variables = makefile.variables;
  if (const Variable* const old = variables.find("INCLUDES")) {
    makefile.messages.warn("obsolete", old->place(),
                           "'INCLUDES' is the old name for 'AM_CPPFLAGS' (or '*_CPPFLAGS')");
  }
  for (const char* const primary : {"JAVA", "LISP"}) {
    for (const Variable* const variable : variables.ending_in(primary)) {
      const std::string folder = variable->name.substr(0, variable->name.rfind('_'));
      if (!makefile.package.substitutes(variable->name) || folder == "noinst" ||
          variables.has(folder + "dir"))
        throw Unsupported(variable->place(), "the primary of " + variable->name);
    }
  }
  for (const std::string& name : words_of("LIBRARIES LTLIBRARIES PROGRAMS SCRIPTS TEXINFOS MANS "
                                          "DATA HEADERS LISP CONFIG_HEADER")) {
    if (const Variable* const variable = variables.find(name))
      throw Unsupported(variable->place(), quote(name) + " is an anachronism");
  }
}

void define_silent_rules(Makefile& makefile) {
  makefile.define_verbosity("P", "false", ":");
  makefile.define_silent_label("GEN");
  makefile.define_verbosity("at", "@");
}

std::string suffix_lines(Makefile& makefile) {
  if (const Place* const place = makefile.rules.users_place(".SUFFIXES"))
    makefile.messages.error(*place, "use variable 'SUFFIXES', not target '.SUFFIXES'");
  Words suffixes = makefile.lists.words("SUFFIXES");
  const Names listed(suffixes.begin(), suffixes.end());
  for (const std::string& suffix : makefile.rules.suffixes()) {
    if (!listed.contains(suffix)) suffixes.push_back(suffix);
  }
  return ".SUFFIXES:\n" + (suffixes.empty() && !makefile.variables.has("SUFFIXES")
                               ? ""
                               : ".SUFFIXES: " + joined(suffixes) + "\n");
}

}  // namespace

std::string text_of(Makefile& makefile) try {
  know_languages(makefile.rules);
  // While Makefile.am is read, only the options of configure.ac count.
  makefile.rules.has_exeext = !makefile.options.has("no-exeext");
  define_first_variables(makefile);
  makefile.messages.hold();
  read_source(makefile);
  if (!apply_options(makefile)) return "";
  define_later_variables(makefile);
  check_variable_names(makefile);
  check_standard_files(makefile);
  add_remake_rules(makefile);
  check_gettext(makefile);
  Compilation compilation(makefile);
  add_binaries(makefile, compilation);
  add_scripts(makefile);
  define_silent_rules(makefile);
  add_compiling(makefile, compilation);
  for (const auto step :
       {add_texinfo, add_python, add_man_pages, add_data_and_headers, add_recursion,
        add_users_recursion, add_tags, add_tests, add_distribution}) {
    step(makefile);
  }
  const std::string suffixes = suffix_lines(makefile);
  const std::string footer = makefile.fragments.read("footer.am").rules;
  for (const auto step : {add_check, add_all, add_installation, add_cleaning, add_shared_targets,
                          check_for_typos, add_hints})
    step(makefile);
  const Installed& installed = makefile.run.installed;
  const std::string name(base_name(makefile.stem));
  // Under the option posix, its line takes the place of the comments at the top.
  const std::string start = makefile.options.has("posix")
                                ? ".POSIX:\n\n"
                                : "# " + name + ".in generated by automake " + installed.version +
                                      " from " + name + ".am.\n# @configure_input@\n\n" +
                                      installed.licence;
  return start + makefile.heading + makefile.variables.text() + makefile.all_rule + suffixes +
         makefile.own_rules + makefile.user_rules + footer;
} catch (const TooManyConditions& error) {
  makefile.messages.stop({makefile.am_file()}, error.what());
}

}  // namespace acm4::automake
