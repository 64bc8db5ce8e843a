// A file that `configure` needs is not there.
#include <algorithm>

#include "autotools/advice/package_files.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

class MissingFiles final : PackageFiles {
 public:
  using PackageFiles::PackageFiles;

  void check() {
    check_aux_files();
    if (facts_.is_autoreconf() && !has_automake_failed()) check_unmade_templates();
  }

 private:
  // automake may have stopped before it came to add a file.
  bool has_automake_failed() const { return facts_.failed_step == "automake"; }
  bool has_automake_missed(const std::string& name) const {
    return std::ranges::any_of(facts_.evidence.automake_faults, [&name](const auto& fault) {
      return std::ranges::count(fault.second, name) != 0;
    });
  }

  std::vector<std::string> missing_aux_files() const {
    std::vector<std::string> names = package_.aux_files;
    // Autoconf 2.69 knows the folder only by its install-sh.
    if (!library_.traits().autoreconf_installs_aux_files && !names.empty() &&
        std::ranges::count(names, "install-sh") == 0) {
      names.emplace_back("install-sh");
    }
    std::erase_if(names, [this](const std::string& name) {
      const auto has = [this](std::string_view file) { return here_.exists(aux_path(file)); };
      return has(name) || (name == "install-sh" && (has("install.sh") || has("shtool"))) ||
             (has_automake_failed() && !has_automake_missed(name));
    });
    return names;
  }

  // The templates that automake or autoheader would make.
  std::vector<std::string> missing_templates(bool with_header) const {
    std::vector<std::string> names = makefile_templates(here_, package_);
    if (!uses_automake()) names.clear();
    std::erase_if(names, [this](const std::string& name) { return here_.exists(name); });
    const std::string& header = package_.header_template;
    if ((with_header || !names.empty()) && !header.empty() && !contains(header, "$") &&
        !here_.exists(header)) {
      names.push_back(header);
    }
    return names;
  }

  void note_missing(const std::vector<std::string>& paths, std::string help, Cure cure) {
    std::vector<std::string> names(paths.size());
    std::ranges::transform(paths, names.begin(),
                           [this](auto& path) { return "'" + facts_.shown(path) + "'"; });
    facts_.note({},
                "configure needs " + listed(names) +
                    (names.size() == 1 ? ", which is" : ", which are") + " missing",
                std::move(help), std::move(cure));
  }

  void check_aux_files() {
    const bool is_alone = facts_.occasion.tool == "autoconf";
    if (contains(aux_folder_, "$")) return;
    const std::vector<std::string> missing = missing_aux_files();
    if (missing.empty() && missing_templates(true).empty()) return;
    if (is_alone && facts_.may_be_followed() &&
        (uses_automake() || autotools::is_run_by_autoreconf()))
      return;
    std::vector<std::string> installable;
    for (const std::string& name : missing) {
      if (facts_.occasion.tool == "automake" && !is_among(name, "ltmain.sh config.rpath")) continue;
      if (!facts_.occasion.installs && is_installable(name)) {
        installable.push_back(aux_path(name));
      } else {
        note_uninstallable(name);
      }
    }
    if (is_alone && !facts_.may_be_followed()) {
      // autoheader usually follows autoconf, so a log does not hear of its file alone.
      const bool with_header = !installable.empty() || facts_.occasion.has_rich_errors;
      for (std::string& name : missing_templates(with_header))
        installable.push_back(std::move(name));
    }
    if (installable.empty()) return;
    note_missing(installable,
                 facts_.is_autoreconf()
                     ? "add what is missing with -i"
                     : "autoreconf -i adds what " + facts_.occasion.tool + " alone does not",
                 running(facts_.autoreconf_with("-i")));
  }

  void note_uninstallable(const std::string& name) {
    const std::string path = aux_path(name);
    if (const std::string source = source_of(name); !source.empty()) {
      const std::string making =
          here_.is_folder(aux_folder_) ? "" : "mkdir -p " + facts_.word_for(aux_folder_) + " && ";
      return note_missing(
          {path}, "no step has added it; copy the toolchain's",
          running(making + "cp " + shell_word(source) + " " + facts_.word_for(path)));
    }
    const std::string_view tool = name == "ltmain.sh"      ? "libtoolize"
                                  : name == "config.rpath" ? "autopoint"
                                                           : "automake";
    const bool is_standard =
        tool != "automake" || is_among(name, "config.guess config.sub install-sh");
    if (is_standard && !autotools::find_gnu_program(std::string(tool))) {
      const Remedy remedy = remedy_for(*package_of_program(tool));
      return note_missing({path}, remedy.help + ", which has it", remedy.cure);
    }
    if (name == "ltmain.sh") {
      return note_missing({path}, "libtoolize adds it",
                          running(own_command("acm4-libtoolize") + " --copy"));
    }
    note_missing({path}, "no tool here has it; see whether the project's own script adds it", {});
  }

  // These templates are missing because no tool has been asked to make them.
  void check_unmade_templates() {
    for (const std::string& path : makefile_templates(here_, package_)) {
      if (uses_automake() || here_.exists(path)) continue;
      return note_missing({path}, "automake makes it, once the input calls AM_INIT_AUTOMAKE",
                          facts_.adding("AM_INIT_AUTOMAKE([foreign])"));
    }
    const std::string& version = script_.gettext_version;
    for (const std::string& path : package_.file_templates) {
      if (version.empty() || !path.ends_with("Makefile.in.in") || here_.exists(path)) continue;
      if (!names_gettext_version()) {
        note_missing({path}, "autopoint adds it under -i, once the input names a version",
                     naming_gettext_version());
      } else if (!facts_.occasion.installs) {
        note_missing({path}, "autopoint adds it under -i", running(facts_.autoreconf_with("-i")));
      } else {
        const Remedy remedy = autotools::find_gnu_program("autopoint")
                                  ? Remedy{"see that autopoint runs", {}}
                                  : remedy_for(*package_of_program("autopoint"));
        note_missing({path}, remedy.help, remedy.cure);
      }
    }
  }
};

}  // namespace

void check_missing_files(Case& facts) { MissingFiles(facts).check(); }

}  // namespace acm4::advice
