#include "autotools/advice/package_files.hpp"

#include <algorithm>

#include "autotools/installation/automake.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/gettext.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/inventory.hpp"

namespace acm4::advice {

PackageFiles::PackageFiles(Case& facts)
    : facts_(facts),
      here_(facts.here),
      script_(*facts.evidence.script),
      package_(script_.facts),
      library_(autotools::find_library(facts.job.macro_dir)),
      aux_folder_(aux_folder_of(here_, package_)) {}

std::string PackageFiles::source_of(const std::string& name) const {
  if (std::string path = library_.folder + "/build-aux/" + name; exists(path)) return path;
  try {
    const std::string folder =
        name == "config.rpath"
            ? autotools::read_gettext(autotools::required_gnu_program("autopoint", "gettext"))
                  .folder
            : autotools::Automake().library();
    return is_regular_file(folder + "/" + name) ? folder + "/" + name : "";
  } catch (const Failure&) {
    return "";
  }
}

bool PackageFiles::is_installable(const std::string& name) const {
  if (name == "ltmain.sh") return true;
  if (name == "config.rpath") return names_gettext_version();
  return uses_automake() ? !source_of(name).empty()
                         : exists(library_.folder + "/build-aux/" + name);
}

Cure PackageFiles::naming_gettext_version() const {
  // Installed macros need the files of the installed release. The version that they give themselves
  // is only that of the last change to their interface, and is no release with the same files.
  std::string version = script_.gettext_version;
  const MacroHome* const home = facts_.macro_search().home_of("AM_PO_SUBDIRS");
  for (const auto& gettext : autotools::find_installations(autotools::kGettextPackage)) {
    if (gettext.is_used && !gettext.version.empty() && home != nullptr &&
        home->file.starts_with('/'))
      version = gettext.version;
  }
  return facts_.adding("AM_GNU_GETTEXT_VERSION([" + version + "])", "AM_GNU_GETTEXT");
}

void check_files(Case& facts) {
  const Evidence& evidence = facts.evidence;
  // A script that goes elsewhere is not this tree's, and an earlier failure leaves files unmade.
  const bool is_for_this_tree =
      evidence.script && (facts.is_autoreconf() || facts.occasion.tool == "automake" ||
                          evidence.job->output == "configure");
  if (!is_for_this_tree || !(facts.failed_step.empty() || facts.failed_step == "automake")) return;
  check_missing_files(facts);
  check_stale_files(facts);
}

void check_stray_files(Case& facts, const std::string& outer_script,
                       const std::vector<std::string>& strays) {
  if (strays.empty() || autotools::mentions(facts.text_of(facts.input()), "AC_CONFIG_AUX_DIR"))
    return;
  std::vector<std::string> names(strays.size());
  std::ranges::transform(strays, names.begin(), [&facts](auto& path) { return facts.shown(path); });
  facts.note({facts.input(), facts.line_with(facts.input(), "AC_INIT")},
             listed(names) + " went outside the project, since the tools take the folder of " +
                 facts.shown(outer_script) + " for its own",
             "name the project's folder in AC_CONFIG_AUX_DIR, and run this again",
             facts.adding("AC_CONFIG_AUX_DIR([.])"));
}

}  // namespace acm4::advice
