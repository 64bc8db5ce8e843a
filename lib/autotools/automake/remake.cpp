// The rules that run the Autotools and config.status again.
#include <algorithm>

#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

bool is_configured(const Package& package, const std::string& file) {
  return std::ranges::find(package.files, file, &ConfiguredFile::output) != package.files.end();
}

// Whether Make cannot know the name. It can if each variable has braces, and is substituted.
bool needs_shell(const Package& package, std::string_view name) {
  for (std::size_t i = name.find('$'); i != kNowhere; i = name.find('$', i + 1)) {
    if (at(name, i + 1) != '{' || !package.substitutes(name_at(name, i + 2))) return true;
  }
  return false;
}

// The name by which this Makefile knows a file that it looks after, or else nothing. The top one
// looks after the files of those folders that have no Makefile.am.
std::string local_name(const Makefile& makefile, const std::string& path) {
  const std::string folder = folder_part(path);
  if (folder == makefile.folder) return std::string(base_name(path));
  return makefile.is_top() && !makefile.run.makefile_folders.contains(folder) ? path : "";
}

// The inputs of a file as prerequisites. Those that are sources get distributed.
Words prerequisites_of(Makefile& makefile, const Words& inputs, const Place& place) {
  Words names;
  for (const std::string& input : inputs) {
    if (needs_shell(makefile.package, input)) continue;
    if (is_configured(makefile.package, input)) {
      const std::string own = local_name(makefile, input);
      names.push_back(own.empty() ? makefile.built_path(input) : own);
    } else {
      names.push_back(makefile.source_path(input));
      makefile.distribute(names.back());
      if (input != makefile.stem + ".in" && !contains(input, "$") &&
          !makefile.rules.has(makefile.built_path(input)) && !makefile.rules.has(names.back()) &&
          !makefile.tree.has_file(".", input))
        makefile.messages.error(place, "required file " + quote(input) + " not found").once();
    }
  }
  return names;
}

void define_aclocal_inputs(Makefile& makefile) {
  Words inputs;
  for (const std::string& file : makefile.package.macro_files) {
    if (file != "aclocal.m4" && makefile.tree.has_file(".", file))
      inputs.push_back("$(top_srcdir)/" + file);
  }
  inputs.push_back("$(top_srcdir)/" + makefile.package.input);
  const bool has_aclocal = makefile.tree.has_file(".", "aclocal.m4");
  if (has_aclocal) makefile.variables.provide("ACLOCAL_M4", "$(top_srcdir)/aclocal.m4");
  makefile.variables.provide("am__aclocal_m4_deps", joined(inputs));
  makefile.variables.provide("am__configure_deps",
                             std::string("$(am__aclocal_m4_deps) $(CONFIGURE_DEPENDENCIES)") +
                                 (has_aclocal ? " $(ACLOCAL_M4)" : ""));
}

void add_makefile_rules(Makefile& makefile) {
  const ConfiguredFile& file = makefile.configured;
  std::string options = "--" + std::string(makefile.options.strictness_name());
  if (makefile.package.options.has("no-dependencies")) options += " --ignore-deps";
  const bool is_plain = file.inputs == Words{file.output + ".in"};
  makefile.add(
      "configure",
      {{"MAKEFILE", makefile.built_path(file.output)},
       {"MAKEFILE-DEPS", joined(prerequisites_of(makefile, file.inputs, file.place))},
       {"CONFIG-MAKEFILE", makefile.is_top() ? "$@" : "$(subdir)/$@"},
       {"MAKEFILE-IN", makefile.source_path(makefile.stem + ".in")},
       {"HAVE-MAKEFILE-IN-DEPS", !makefile.includes.empty()},
       {"MAKEFILE-IN-DEPS", joined(makefile.includes)},
       {"MAKEFILE-AM", makefile.source_path(makefile.am_file())},
       {"AUTOMAKE-OPTIONS", options},
       {"MAKEFILE-AM-SOURCES", file.output + (is_plain ? "" : ":" + joined(file.inputs, ":"))},
       {"REGEN-ACLOCAL-M4", makefile.run.has_generated_aclocal}});
}

void add_header_rules(Makefile& makefile) {
  Words all;
  Words cleaned;
  for (const ConfiguredFile& header : makefile.package.headers) {
    all.push_back(makefile.built_path(header.output));
    const std::string name = local_name(makefile, header.output);
    if (name.empty()) continue;
    const std::string stamp =
        name.substr(0, name.rfind('/') + 1) + "stamp-h" + std::to_string(all.size());
    const bool has_acconfig = makefile.tree.has_file(".", "acconfig.h");
    for (const std::string& extra : {header.output + ".top", header.output + ".bot"}) {
      if (makefile.tree.has_file(".", extra)) throw Unsupported("the file " + extra);
    }
    makefile.add("remake-hdr", {{"FILES", has_acconfig ? "$(top_srcdir)/acconfig.h" : ""},
                                {"FIRST-HDR", all.size() == 1},
                                {"CONFIG_H", name},
                                {"CONFIG_HIN", makefile.source_path(header.inputs[0])},
                                {"CONFIG_H_DEPS",
                                 joined(prerequisites_of(makefile, header.inputs, header.place))},
                                {"CONFIG_H_PATH", header.output},
                                {"STAMP", stamp}});
    cleaned.insert(cleaned.end(), {name, stamp});
  }
  if (!cleaned.empty()) makefile.add("clean-hdr", {{"FILES", joined(cleaned)}});
  const bool has_script = makefile.tree.has_file(makefile.run.aux_folder, "mkinstalldirs");
  makefile.variables.provide_unwrapped(
      "mkinstalldirs",
      has_script ? "$(SHELL) " + makefile.aux_folder() + "/mkinstalldirs" : "$(install_sh) -d");
  if (has_script) makefile.require_aux_file({}, "mkinstalldirs");
  if (!all.empty()) makefile.variables.provide("CONFIG_HEADER", joined(all));
}

void add_other_file_rules(Makefile& makefile) {
  Words cleaned;
  Words cleaned_apart;  // A link to a file of the same name is removed only in a separate build.
  for (const ConfiguredFile& file : makefile.package.files) {
    const std::string name = local_name(makefile, file.output);
    if (name.empty() || makefile.run.makefiles.contains(file.output)) continue;
    const Words inputs = prerequisites_of(makefile, file.inputs, file.place);
    if (needs_shell(makefile.package, name)) continue;
    makefile.own_rules +=
        file.condition.prefixed(name + ": $(top_builddir)/config.status " + joined(inputs) +
                                "\n\tcd $(top_builddir) && $(SHELL) ./config.status " +
                                (makefile.is_top() ? "" : "$(subdir)/") + "$@\n");
    cleaned.push_back(name);
    if (!file.condition.is_always()) makefile.rules.define_own(name, file.condition, file.place);
  }
  for (const ConfiguredFile& link : makefile.package.links) {
    const std::string& source = link.inputs[0];
    if (const std::string name = local_name(makefile, link.output);
        !name.empty() && !contains(link.output, "$"))
      (source == link.output ? cleaned_apart : cleaned).push_back(name);
    const bool is_link =
        std::ranges::any_of(makefile.package.links, [&](const ConfiguredFile& other) {
          return other.output == source && other.inputs[0] != source;
        });
    if (!local_name(makefile, source).empty() && !is_link && !contains(source, "$"))
      prerequisites_of(makefile, {source}, link.place);
  }
  makefile.variables.provide("CONFIG_CLEAN_FILES", joined(cleaned));
  makefile.variables.provide("CONFIG_CLEAN_VPATH_FILES", joined(cleaned_apart));
}

}  // namespace

void add_remake_rules(Makefile& makefile) {
  define_aclocal_inputs(makefile);
  add_makefile_rules(makefile);
  add_header_rules(makefile);
  add_other_file_rules(makefile);
}

}  // namespace acm4::automake
