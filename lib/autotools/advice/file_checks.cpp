// The files that `configure` and Make need beside the script are missing, stale or astray.
#include <algorithm>
#include <charconv>

#include "autotools/advice/checks.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/library.hpp"
#include "autotools/installation/libtool.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

using autotools::PackageFacts;

// The versions stand near the top of each of these files.
constexpr std::size_t kHeadBytes = 8 << 10;
// A config.guess that is this much older than the toolchain's lacks systems that are in wide use.
constexpr int kYearsOfVeryOld = 5;

// What a line that starts with `name` and `=` sets, without quotes and without a second word.
std::string value_in(std::string_view text, std::string_view name) {
  for (const std::string_view line : split(text, "\n")) {
    if (!line.starts_with(name) || !trim_start(line.substr(name.size())).starts_with('=')) continue;
    const std::vector<std::string_view> words = split(line.substr(name.size()), "= \t\r\"'");
    return words.empty() ? "" : std::string(words.front());
  }
  return "";
}

int year_of(std::string_view date) {
  int year = 0;
  std::from_chars(date.data(), date.data() + date.size(), year);
  return year;
}

class FileChecks {
 public:
  explicit FileChecks(Case& facts)
      : facts_(facts),
        here_(facts.here),
        script_(*facts.evidence.script),
        package_(script_.facts),
        library_(autotools::find_library(facts.job.macro_dir)),
        aux_folder_(aux_folder_of(here_, package_)) {}

  void run() {
    check_missing_files();
    check_ltmain();
    check_po_makefiles();
    if (!facts_.may_be_followed()) check_config_guess();
  }

 private:
  bool has_refreshed() const { return facts_.occasion.installs && facts_.occasion.forces; }
  bool uses_automake() const { return package_.calls("AM_INIT_AUTOMAKE"); }
  bool names_gettext_version() const {
    return package_.calls("AM_GNU_GETTEXT_VERSION AM_GNU_GETTEXT_REQUIRE_VERSION");
  }
  std::string aux_path(std::string_view name) const { return join_path(aux_folder_, name); }
  std::string head_of(const std::string& path) const {
    return facts_.job.safety.safe ? facts_.text_of(path) : here_.read_start(path, kHeadBytes);
  }

  // The toolchain's own copy of an auxiliary file. It is empty if there is none.
  std::string source_of(const std::string& name) const {
    if (std::string path = library_.folder + "/build-aux/" + name; exists(path)) return path;
    for (const auto& package : {autotools::kAutomakePackage, autotools::kGettextPackage}) {
      for (const autotools::Installation& one : find_installations(package)) {
        std::string path = one.folder + "/" + name;
        if (!one.folder.empty() && is_regular_file(path)) return path;
      }
    }
    return "";
  }

  // Whether autoreconf -i brings this auxiliary file.
  bool is_installable(const std::string& name) const {
    if (name == "ltmain.sh") return true;
    if (name == "config.rpath") return names_gettext_version();
    return uses_automake() ? !source_of(name).empty()
                           : exists(library_.folder + "/build-aux/" + name);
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
      return has(name) || (name == "install-sh" && (has("install.sh") || has("shtool")));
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
    std::ranges::transform(paths, names.begin(), [this](auto& path) { return facts_.shown(path); });
    facts_.note({},
                "configure needs " + listed(names) +
                    (names.size() == 1 ? ", which is" : ", which are") + " missing",
                std::move(help), std::move(cure));
  }

  void check_missing_files() {
    const bool is_alone = facts_.occasion.tool == "autoconf";
    if (contains(aux_folder_, "$") || (!is_alone && !facts_.is_autoreconf())) return;
    if (facts_.may_be_followed() && (uses_automake() || autotools::is_run_by_autoreconf())) return;
    std::vector<std::string> installable;
    for (const std::string& name : missing_aux_files()) {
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
                 is_alone ? "autoreconf -i adds what autoconf alone does not" : "add them with -i",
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

  // There is no such command if `file` may hold the project's own macros too.
  Cure removing_libtools_macros(const std::string& file) const {
    if (!is_among(base_name(file), autotools::kLibtoolMacroFiles)) return {};
    std::string command = "rm";
    for (const std::string_view name : split(autotools::kLibtoolMacroFiles)) {
      const std::string path = join_path(folder_of(file), name);
      if (here_.exists(path)) command += " " + facts_.word_for(path);
    }
    return running(command);
  }

  void check_ltmain() {
    const std::string& wanted = script_.libtool_revision;
    const std::string path = aux_path("ltmain.sh");
    const std::string head = wanted.empty() ? "" : head_of(path);
    std::string found = value_in(head, "package_revision");
    if (found.empty()) found = value_in(head, "VERSION");
    const bool is_old = wanted == Evidence::kLibtool1;
    if (found.empty() || found == wanted || (is_old && found.starts_with("1."))) return;
    const std::string message = "this is from Libtool " + found + ", but the macros are from " +
                                wanted + ", so make will stop";
    if (!has_refreshed())
      return facts_.note({path}, message, "refresh both", running(facts_.autoreconf_with("-fi")));
    // libtoolize has had its turn, so it is the macros that come from elsewhere.
    const MacroHome* const home =
        facts_.macro_search().home_of(is_old ? "AC_PROG_LIBTOOL" : "LTVERSION_VERSION");
    const autotools::Libtool libtool = autotools::find_libtool(autotools::name_of_libtoolize());
    if (libtool.version == wanted || home == nullptr) {
      return facts_.note(
          {path}, message,
          "libtoolize has not replaced it; see that no variable or option leaves that step out");
    }
    if (!home->file.starts_with('/')) {
      return facts_.note({path}, message,
                         "remove the project's old copy of Libtool's macros, as in " +
                             facts_.shown(home->file) + ", and run this again",
                         removing_libtools_macros(home->file));
    }
    if (normal_path(folder_of(home->file)) == normal_path(libtool.macro_folder)) {
      return facts_.note({path}, message,
                         "look for an old copy of Libtool's macros in aclocal.m4, or in a folder "
                         "that aclocal is given");
    }
    facts_.note({path}, message,
                "aclocal takes them from " + home->file +
                    "; have it look beside libtoolize first, and run this again",
                running("export ACLOCAL_PATH=" + shell_word(libtool.macro_folder)));
  }

  void check_po_makefiles() {
    const std::string& wanted = script_.gettext_version;
    for (const std::string& path : package_.file_templates) {
      if (wanted.empty() || !path.ends_with("Makefile.in.in")) continue;
      const std::string found = value_in(head_of(path), "GETTEXT_MACRO_VERSION");
      if (found.empty() || found == wanted) continue;
      // All but the oldest compare the two only on the way to stamp-po, which a release has.
      if (here_.exists(join_path(folder_of(path), "stamp-po")) &&
          !contains(facts_.text_of(path), "\ncheck-macro-version:"))
        continue;
      const std::string message = "this is from Gettext " + found + ", but the macros are from " +
                                  wanted + ", so make will stop";
      if (!names_gettext_version()) {
        facts_.note({path}, message,
                    "name a version, so that autopoint refreshes it, and run acm4-autoreconf -fi",
                    facts_.adding("AM_GNU_GETTEXT_VERSION([" + wanted + "])", "AM_GNU_GETTEXT"));
      } else if (!has_refreshed()) {
        facts_.note({path}, message, "refresh both", running(facts_.autoreconf_with("-fi")));
      } else if (const MacroSearch& search = facts_.macro_search();
                 search.named_folders().empty() && search.flag_folders().empty()) {
        facts_.note({path}, message,
                    "autopoint has put the right macros into m4, where aclocal does not look; name "
                    "that folder, and run this again",
                    facts_.adding("AC_CONFIG_MACRO_DIRS([m4])"));
      } else if (const MacroHome* const home = search.home_of("AM_PO_SUBDIRS");
                 home != nullptr && !home->file.starts_with('/') &&
                 base_name(home->file) == "po.m4") {
        facts_.note(
            {path}, message,
            "autopoint leaves the project's later macros alone; raise AM_GNU_GETTEXT_VERSION to " +
                wanted + ", or remove them, and run this again",
            running("rm " + facts_.word_for(home->file)));
      } else {
        facts_.note({path}, message,
                    "see that autopoint runs, and that the project keeps no other copy of po.m4");
      }
    }
  }

  void check_config_guess() {
    if (std::ranges::count(package_.aux_files, "config.guess") == 0) return;
    std::vector<std::string> old;
    std::string dates;
    std::string copying;
    for (const std::string name : {"config.guess", "config.sub"}) {
      const std::string found = value_in(head_of(aux_path(name)), "timestamp");
      const std::string source = found.empty() ? "" : source_of(name);
      const std::string known = value_in(read_start(source, kHeadBytes), "timestamp");
      if (year_of(found) == 0 || year_of(known) - year_of(found) < kYearsOfVeryOld) continue;
      if (old.empty()) dates = "this is from " + found + ", and the toolchain's is from " + known;
      old.push_back(aux_path(name));
      copying += (copying.empty() ? "cp " : " && cp ") + shell_word(source) + " " +
                 facts_.word_for(old.back());
    }
    if (old.empty()) return;
    const bool is_refreshable = !has_refreshed() && is_installable("config.guess");
    facts_.note({old.front()}, dates + ", so configure will not know the later systems",
                "refresh it", running(is_refreshable ? facts_.autoreconf_with("-fi") : copying));
  }

  Case& facts_;
  const Workplace& here_;
  const Evidence::Script& script_;
  const PackageFacts& package_;
  autotools::Library library_;
  std::string aux_folder_;
};

}  // namespace

void check_files(Case& facts) {
  const Evidence& evidence = facts.evidence;
  // A script that goes elsewhere is not this tree's, and an earlier failure leaves files unmade.
  const bool is_for_this_tree =
      evidence.script && (facts.is_autoreconf() || evidence.job->output == "configure");
  if (is_for_this_tree && (facts.failed_step.empty() || facts.failed_step == "automake"))
    FileChecks(facts).run();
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
