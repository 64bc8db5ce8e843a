// A file of the package is of another version than the macros, or is very old.
#include <algorithm>
#include <charconv>

#include "autotools/advice/package_files.hpp"
#include "autotools/installation/libtool.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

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

class StaleFiles final : PackageFiles {
 public:
  using PackageFiles::PackageFiles;

  void check() {
    check_ltmain();
    check_po_makefiles();
    check_config_guess();
  }

 private:
  bool has_refreshed() const { return facts_.occasion.installs && facts_.occasion.forces; }
  std::string head_of(const std::string& path) const {
    return facts_.job.safety.safe ? facts_.text_of(path) : here_.read_start(path, kHeadBytes);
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

  void note_mismatch(const std::string& path, const std::string& package, const std::string& found,
                     const std::string& wanted, Remedy remedy) {
    facts_.note({path},
                "this is from " + package + " " + found + ", but the macros are from " + wanted +
                    ", so make will stop",
                std::move(remedy.help), std::move(remedy.cure));
  }

  void check_ltmain() {
    const std::string& wanted = script_.libtool_revision;
    const std::string path = aux_path("ltmain.sh");
    const std::string head = wanted.empty() ? "" : head_of(path);
    std::string found = value_in(head, "package_revision");
    if (found.empty()) found = value_in(head, "VERSION");
    const bool is_old = wanted == Evidence::kLibtool1;
    if (found.empty() || found == wanted || (is_old && found.starts_with("1."))) return;
    note_mismatch(path, "Libtool", found, wanted, remedy_for_ltmain(is_old));
  }

  Remedy remedy_for_ltmain(bool has_old_macros) const {
    if (!has_refreshed()) return {"refresh both", running(facts_.autoreconf_with("-fi"))};
    // libtoolize has had its turn, so it is the macros that come from elsewhere.
    const MacroHome* const home =
        facts_.macro_search().home_of(has_old_macros ? "AC_PROG_LIBTOOL" : "LTVERSION_VERSION");
    const autotools::Libtool libtool = autotools::find_libtool(autotools::name_of_libtoolize());
    if (libtool.version == script_.libtool_revision || home == nullptr) {
      return {"libtoolize has not replaced it; see that no variable or option leaves that step out",
              {}};
    }
    if (!home->file.starts_with('/')) {
      return {"remove the project's old copy of Libtool's macros, as in " +
                  facts_.shown(home->file) + ", and run this again",
              removing_libtools_macros(home->file)};
    }
    if (normal_path(folder_of(home->file)) == normal_path(libtool.macro_folder)) {
      return {
          "look for an old copy of Libtool's macros in aclocal.m4, or in a folder "
          "that aclocal is given",
          {}};
    }
    return {"aclocal takes them from " + home->file +
                "; have it look beside libtoolize first, and run this again",
            running("export ACLOCAL_PATH=" + shell_word(libtool.macro_folder))};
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
      note_mismatch(path, "Gettext", found, wanted, remedy_for_po_makefile());
    }
  }

  Remedy remedy_for_po_makefile() const {
    if (!names_gettext_version()) {
      return {"name a version, so that autopoint refreshes it, and run acm4-autoreconf -fi",
              naming_gettext_version()};
    }
    if (!has_refreshed()) return {"refresh both", running(facts_.autoreconf_with("-fi"))};
    const MacroSearch& search = facts_.macro_search();
    if (search.named_folders().empty() && search.flag_folders().empty()) {
      return {
          "autopoint has put the right macros into m4, where aclocal does not look; name "
          "that folder, and run this again",
          facts_.adding("AC_CONFIG_MACRO_DIRS([m4])")};
    }
    const MacroHome* const home = search.home_of("AM_PO_SUBDIRS");
    if (home != nullptr && !home->file.starts_with('/') && base_name(home->file) == "po.m4") {
      return {
          "autopoint leaves the project's later macros alone; raise AM_GNU_GETTEXT_VERSION to " +
              script_.gettext_version + ", or remove them, and run this again",
          running("rm " + facts_.word_for(home->file))};
    }
    return {"see that autopoint runs, and that the project keeps no other copy of po.m4", {}};
  }

  void check_config_guess() {
    if (std::ranges::count(package_.aux_files, "config.guess") == 0) return;
    std::vector<std::string> old;
    std::string dates;
    std::vector<std::string> copying;
    for (const std::string name : {"config.guess", "config.sub"}) {
      const std::string found = value_in(head_of(aux_path(name)), "timestamp");
      const std::string source = found.empty() ? "" : source_of(name);
      const std::string known = value_in(read_start(source, kHeadBytes), "timestamp");
      if (year_of(found) == 0 || year_of(known) - year_of(found) < kYearsOfVeryOld) continue;
      if (old.empty())
        dates = ("this is from " + found).append(", and the toolchain's is from ").append(known);
      old.push_back(aux_path(name));
      copying.push_back("cp " + shell_word(source) + " " + facts_.word_for(old.back()));
    }
    if (old.empty() || facts_.may_be_followed()) return;
    const bool is_refreshable = !has_refreshed() && is_installable("config.guess");
    facts_.note({old.front()}, dates + ", so configure will not know the later systems",
                "refresh it",
                running(is_refreshable ? facts_.autoreconf_with("-fi") : joined(copying, " && ")));
  }
};

}  // namespace

void check_stale_files(Case& facts) { StaleFiles(facts).check(); }

}  // namespace acm4::advice
