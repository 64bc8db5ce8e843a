// Texinfo manuals.
#include <fnmatch.h>

#include <algorithm>

#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

struct Manual {
  std::string source;
  std::string suffix{};
  std::string info{};          // The file that it gives, without a folder.
  std::string version_file{};  // An included one such as version.texi, which a rule writes.
};

// The files that belong to all the manuals of a Makefile.
struct ManualFiles {
  std::map<std::string, Words> products{};  // For each variable such as DVIS.
  Words work_folders{};
  Words cleaned{};
  Names version_files{};
};

Manual read_manual(Makefile& makefile, const ListEntry& entry) {
  Manual manual{entry.word, entry.word.substr(std::min(entry.word.rfind('.'), entry.word.size()))};
  if (contains(entry.word, "$") || !is_among(manual.suffix, ".texi .texinfo .txi"))
    throw Unsupported(entry.definition->place, "the manual " + entry.word);
  if (manual.suffix != ".texi") {
    makefile.messages.warn(
        "obsolete", makefile.variables.find("info_TEXINFOS")->place(),
        "suffix '" + manual.suffix + "' for Texinfo files is discouraged; use '.texi' instead");
  }
  std::string file = makefile.folder + "/" + manual.source;
  const bool is_missing =
      makefile.traits.reads_manual_templates && !makefile.tree.has_file(".", file);
  if (is_missing) file += ".in";
  const std::string text =
      is_missing && !makefile.tree.has_file(".", file) ? "" : makefile.tree.read(file);
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (!line.starts_with("@setfilename ") && !line.starts_with("@include")) continue;
    const Words words = words_of(line);
    if (words.size() < 2) continue;
    const std::string& name = words[1];
    if (words[0] == "@setfilename" && manual.info.empty()) manual.info = name;
    if (words[0] == "@include" && name.starts_with("vers") && name.ends_with(".texi") &&
        name.find('.') == name.rfind('.'))
      manual.version_file = name;
  }
  if (manual.info.empty() && makefile.traits.needs_setfilename)
    throw Unsupported(manual.source + " has no @setfilename");
  if (manual.info.empty())
    manual.info =
        std::string(base_name(manual.source.substr(0, manual.source.rfind('.')))) + ".info";
  if (!manual.info.ends_with(".info") || contains(manual.info, "/"))
    throw Unsupported("the @setfilename of " + manual.source);
  return manual;
}

void add_version_rules(Makefile& makefile, const Manual& manual, const std::string& folder,
                       ManualFiles& files) {
  const std::string name =
      files.version_files.empty() ? "vti" : std::to_string(files.version_files.size());
  if (!files.version_files.insert(manual.version_file).second)
    throw Unsupported({makefile.am_file()}, "two manuals include " + manual.version_file);
  const Place& place = makefile.variables.find("info_TEXINFOS")->place();
  if (makefile.package.aux_folder.empty())
    makefile.require_file(place, "mdate-sh");
  else
    makefile.require_aux_file(place, "mdate-sh");
  makefile.add(
      "texi-vers",
      {{"TEXI", manual.source},
       {"VTI", name},
       {"STAMPVTI", folder + "stamp-" + name},
       {"VTEXI", folder + manual.version_file},
       {"MDDIR", (makefile.package.aux_folder.empty() ? "$(srcdir)" : makefile.aux_folder()) + "/"},
       {"DIRSTAMP", makefile.stamp_for_folder_of(manual.source)}});
}

bool is_cleaned(Makefile& makefile, const std::string& file) {
  for (const char* const list : {"CLEANFILES", "DISTCLEANFILES"}) {
    for (const std::string& pattern : makefile.lists.words(list)) {
      if (::fnmatch(pattern.c_str(), file.c_str(), FNM_PATHNAME) == 0) return true;
    }
  }
  return false;
}

void add_manual(Makefile& makefile, const Manual& manual, ManualFiles& files) {
  const std::string folder = manual.source.substr(0, manual.source.rfind('/') + 1);
  const std::string base = folder + manual.info.substr(0, manual.info.rfind('.'));
  const std::string source_base =
      manual.source.substr(0, manual.source.size() - manual.suffix.size());
  bool is_in_source = !makefile.options.has("info-in-builddir");
  if (is_in_source && is_cleaned(makefile, base + ".info")) {
    makefile.messages.warn("obsolete", {makefile.am_file()},
                           makefile.run.installed.cleaned_info_advice);
    is_in_source = false;
  }
  const std::string info_folder = is_in_source ? "$(srcdir)/" : "";
  const std::string version_folder = "$(srcdir)/" + folder;
  Words needs;
  if (!manual.version_file.empty()) needs.push_back(version_folder + manual.version_file);
  if (const std::string parts = canonical(source_base) + "_TEXINFOS";
      makefile.variables.has(parts)) {
    needs.push_back(use_of(parts));
    makefile.distribute(use_of(parts));
  }
  const bool is_generic = folder.empty() && is_in_source;
  makefile.add("texibuild", {{"AM_V_MAKEINFO", "$(AM_V_MAKEINFO)"},
                             {"AM_V_TEXI2DVI", "$(AM_V_TEXI2DVI)"},
                             {"AM_V_TEXI2PDF", "$(AM_V_TEXI2PDF)"},
                             {"TEXIQUIET", "$(AM_V_texinfo)"},
                             {"TEXIDEVNULL", "$(AM_V_texidevnull)"},
                             {"DEPS", joined(needs)},
                             {"DEST_PREFIX", base},
                             {"DEST_INFO_PREFIX", info_folder + base},
                             {"DEST_SUFFIX", ".info"},
                             {"DIRSTAMP", makefile.stamp_for_folder_of(manual.source)},
                             {"GENERIC", is_generic},
                             {"GENERIC_INFO", is_generic},
                             {"INSRC", is_in_source},
                             {"MAKEINFOFLAGS", folder.empty() ? "-I $(srcdir)"
                                                              : "-I " + folder_part(manual.source) +
                                                                    " -I $(srcdir)/" +
                                                                    folder_part(manual.source)},
                             {"SOURCE", is_generic ? "$<" : manual.source},
                             {"SOURCE_INFO", is_generic ? "$<" : manual.source},
                             {"SOURCE_REAL", manual.source},
                             {"SOURCE_SUFFIX", manual.suffix}});
  for (const auto& [variable, suffix] :
       {std::pair{"DVIS", ".dvi"}, {"PDFS", ".pdf"}, {"PSS", ".ps"}, {"HTMLS", ".html"}}) {
    files.products[variable].push_back(source_base + suffix);
    files.cleaned.push_back(base + suffix);
  }
  files.work_folders.insert(files.work_folders.end(), {source_base + ".t2d", source_base + ".t2p"});
  if (!manual.version_file.empty()) add_version_rules(makefile, manual, version_folder, files);
}

void define_tex_file(Makefile& makefile) {
  Variables& variables = makefile.variables;
  const Place& place = variables.find("info_TEXINFOS")->place();
  const bool is_required = !makefile.options.has("no-texinfo.tex");
  std::string folder = "$(srcdir)";
  if (variables.has("TEXINFO_TEX")) {
    folder += "/" + folder_part(trim(variables.value_of("TEXINFO_TEX")));
  } else if (!makefile.package.aux_folder.empty()) {
    folder = makefile.aux_folder();
    variables.provide("TEXINFO_TEX", folder + "/texinfo.tex");
    if (is_required) makefile.require_aux_file(place, "texinfo.tex");
  } else if (is_required) {
    makefile.require_file(place, "texinfo.tex");
  }
  variables.provide("am__TEXINFO_TEX_DIR", folder);
}

}  // namespace

void add_texinfo(Makefile& makefile) {
  const bool has_manuals = makefile.variables.has("info_TEXINFOS");
  ManualFiles files;
  if (has_manuals) {
    for (const char* const label : {"DVIPS", "MAKEINFO", "INFOHTML", "TEXI2DVI", "TEXI2PDF"})
      makefile.define_silent_label(label);
    makefile.define_verbosity("texinfo", "-q");
    makefile.define_verbosity("texidevnull", "> /dev/null");
    for (const ListEntry& entry : makefile.lists.entries("info_TEXINFOS")) {
      add_manual(makefile, read_manual(makefile, entry), files);
    }
    define_tex_file(makefile);
    for (const char* const name : {"DVIS", "PDFS", "PSS", "HTMLS"})
      makefile.variables.provide(name, joined(files.products[name]));
    makefile.variables.provide("TEXINFOS", makefile.variables.value_of("info_TEXINFOS"));
    makefile.dist_targets.emplace_back("dist-info");
    if (!makefile.options.has("no-installinfo"))
      makefile.all_needs.insert(makefile.all_needs.begin(), "$(INFO_DEPS)");
  }
  const auto listed = [](const char* start, const Words& words) {
    return std::string(trim(wrapped(start, "\t  ", words)));
  };
  // The first line of the work folders is two columns shorter: `a.texi` and a name of 24 letters
  // show it.
  makefile.add("texinfos", {{"LOCAL-TEXIS", has_manuals},
                            {"AM_V_DVIPS", "$(AM_V_DVIPS)"},
                            {"TEXIQUIET", "$(AM_V_texinfo)"},
                            {"MOSTLYCLEAN", listed("  ", files.work_folders)},
                            {"TEXICLEAN", listed("", files.cleaned)},
                            {"MAINTCLEAN", ""}});
}

}  // namespace acm4::automake
