#include "autotools/libtoolize/libtoolize.hpp"

#include <span>

#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/libtoolize/declarations.hpp"
#include "autotools/libtoolize/file_placer.hpp"
#include "autotools/libtoolize/serials.hpp"
#include "base/log.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

struct LibtoolFile {
  std::string_view name;
  // For a script, the variable that holds its version. For a macro file, the tag of its serial
  // number; one that has none belongs to libltdl.
  std::string_view serial_key;
};

// Only the last is wanted without --install.
constexpr LibtoolFile kScripts[] = {{"config.guess", "timestamp"},
                                    {"config.sub", "timestamp"},
                                    {"install-sh", "scriptversion"},
                                    {"ltmain.sh", "package_revision"}};

constexpr LibtoolFile kMacroFiles[] = {{"libtool.m4", "LT_INIT"},
                                       {"ltargz.m4", ""},
                                       {"ltdl.m4", ""},
                                       {"ltoptions.m4", "ltoptions.m4"},
                                       {"ltsugar.m4", "ltsugar.m4"},
                                       {"ltversion.m4", "ltversion.m4"},
                                       {"lt~obsolete.m4", "lt~obsolete.m4"}};

// Without AC_CONFIG_AUX_DIR, it is the folder in which `configure` will find install-sh.
std::string usual_aux_folder(const Workplace& here) {
  const std::string script = nearest_install_script(here);
  return script.empty() ? "." : folder_of(script);
}

class LibtoolizeJob {
 public:
  LibtoolizeJob(const Workplace& here, const LibtoolizeSettings& settings, const Libtool& libtool,
                const LibtoolDeclarations& project, FilePlacer& placer)
      : here_(here), settings_(settings), libtool_(libtool), project_(project), placer_(placer) {}

  void run() {
    for (const std::string& name : project_.rejected_inputs) {
      placer_.detail("'" + name + "' not using Autoconf");
    }
    if (!project_.input.empty()) placer_.detail("found '" + project_.input + "'");
    place_scripts();
    choose_macro_folder();
    if (!macro_folder_.empty()) place_macro_files();
    if (project_.calls_lt_init) placer_.detail("found LT_INIT invocation");
    if (!settings_.quiet && !project_.input.empty()) advise();
  }

 private:
  void place_scripts() {
    const std::string& named = project_.aux_folder;
    if (contains(named, "$")) {
      throw Failure("cannot expand unknown variable in AC_CONFIG_AUX_DIR argument.");
    }
    if (!named.empty()) placer_.detail("ac_aux_dir='" + named + "'");
    placer_.detail("ltdl mode=''");
    const std::string folder = named.empty() ? usual_aux_folder(here_) : named;
    placer_.start_group(libtool_.aux_folder, folder,
                        "putting auxiliary files in " +
                            std::string(named.empty() ? "'" : "AC_CONFIG_AUX_DIR, '") + folder +
                            "'.");
    const auto scripts = std::span(kScripts).last(settings_.install ? std::size(kScripts) : 1);
    for (const std::string_view name : kAutomakeScripts) {
      placer_.announce_removal(name);
      placer_.remove(name);
    }
    placer_.announce_removal("ltmain.sh");
    for (const auto& [name, variable] : scripts) {
      const std::string path = placer_.destination(name);
      const std::string new_serial = script_serial(here_, placer_.source(name), variable);
      const std::string old_serial = script_serial(here_, path, variable);
      if (placer_.is_compared(name)) last_compared_serial_ = new_serial;
      update(name, new_serial, old_serial);
      if (settings_.verbose && !settings_.quiet && !settings_.force && new_serial == old_serial) {
        placer_.say_heading();
        placer_.detail("'" + path + "' is already up to date.");
      }
    }
  }

  void choose_macro_folder() {
    if (here_.is_regular_file("Makefile.am")) placer_.detail("found 'Makefile.am'");
    const AclocalFlags flags = read_aclocal_flags(here_);
    flags_folder_ = flags.first_folder;
    if (!flags.text.empty()) placer_.detail("aclocal_amflags=" + flags.text + "'");
    if (!flags_folder_.empty()) placer_.detail("am_macro_dir='" + flags_folder_ + "'");
    macro_folder_ = project_.macro_folder.empty() ? flags_folder_ : project_.macro_folder;
    if (!flags_folder_.empty() && flags_folder_ != macro_folder_) {
      throw Failure("AC_CONFIG_MACRO_DIRS([" + macro_folder_ +
                    "]) conflicts with ACLOCAL_AMFLAGS=-I " + flags_folder_ + ".");
    }
  }

  void place_macro_files() {
    placer_.start_group(
        libtool_.macro_folder, macro_folder_,
        "putting macros in " +
            std::string(project_.macro_folder.empty() ? "'" : "AC_CONFIG_MACRO_DIRS, '") +
            macro_folder_ + "'.");
    for (const LibtoolFile& file : kMacroFiles) placer_.announce_removal(file.name);
    for (const auto& [name, tag] : kMacroFiles) {
      const std::string path = placer_.destination(name);
      if (tag.empty()) {
        placer_.detail("Not copying '" + path + "', libltdl not used.");
        placer_.remove(name);
        continue;
      }
      const std::string serial = macro_serial(here_, placer_.source(name), tag);
      if (!libtool_.carries_serial_over()) last_compared_serial_.clear();
      if (placer_.is_compared(name)) last_compared_serial_ = serial;
      update(name, serial,
             tag == "LT_INIT" ? libtool_m4_serial(here_, path) : macro_serial(here_, path, tag));
      if (here_.exists("aclocal.m4") && !aclocal_m4_includes(here_, path) &&
          is_older_in_aclocal_m4(last_compared_serial_, tag)) {
        placer_.say_heading();
        placer_.notice("You should add the contents of '" + path + "' to 'aclocal.m4'.");
      }
    }
  }

  void update(std::string_view name, const std::string& new_serial, const std::string& old_serial) {
    // A project that has not named its macro folder does not hear of a newer file.
    if (!placer_.update(name, new_serial, old_serial) && !project_.macro_folder.empty()) {
      placer_.complain("'" + placer_.destination(name) + "' is newer: use '--force' to overwrite");
    }
  }

  bool is_older_in_aclocal_m4(const std::string& serial, std::string_view tag) const {
    return is_earlier(serial_in_aclocal_m4(here_, tag), serial);
  }

  void advise() {
    if (macro_folder_.empty()) list_missing_macro_files();
    const std::string& input = project_.input;
    if (!project_.calls_lt_init) placer_.notice("Remember to add 'LT_INIT' to " + input + ".");
    const auto consider = [&input](const std::string& folder) {
      return "Consider adding 'AC_CONFIG_MACRO_DIRS([" + folder + "])' to " + input;
    };
    if (project_.macro_folder.empty()) {
      placer_.notice(consider(macro_folder_.empty() ? "m4" : macro_folder_) + ",");
      placer_.notice("and rerunning libtoolize and aclocal.");
    } else if (macro_folder_ == ".") {
      placer_.notice(consider("m4") + " and");
      placer_.notice("rerunning libtoolize, to keep the correct libtool macros in-tree.");
    }
    if (flags_folder_.empty()) {
      placer_.notice("Consider adding '-I " + (macro_folder_.empty() ? "m4" : macro_folder_) +
                     "' to ACLOCAL_AMFLAGS in Makefile.am.");
    }
    if (project_.calls_ranlib) placer_.notice("'AC_PROG_RANLIB' is rendered obsolete by 'LT_INIT'");
  }

  void list_missing_macro_files() {
    bool is_first = true;
    for (const auto& [name, tag] : kMacroFiles) {
      const std::string path = (libtool_.macro_folder + "/").append(name);
      if (tag.empty() || !is_older_in_aclocal_m4(macro_serial(here_, path, tag), tag)) continue;
      // The line in libtool.m4 once had the old name of its main macro.
      if (tag == "LT_INIT" &&
          !is_older_in_aclocal_m4(macro_serial(here_, path, tag), "AC_PROG_LIBTOOL")) {
        continue;
      }
      if (std::exchange(is_first, false)) {
        placer_.notice("You should add the contents of the following files to 'aclocal.m4':");
      }
      placer_.notice("  '" + path + "'");
    }
  }

  const Workplace& here_;
  const LibtoolizeSettings& settings_;
  const Libtool& libtool_;
  const LibtoolDeclarations& project_;
  FilePlacer& placer_;
  std::string flags_folder_;  // The one that ACLOCAL_AMFLAGS names.
  std::string macro_folder_;  // It is empty if the project has none.
  // aclocal.m4 is judged by this. It is empty for a file that was not there to be compared.
  std::string last_compared_serial_;
};

// Gives false if they fail the run.
bool warn_of_unknown_options(const LibtoolizeSettings& settings, Reporter& reporter) {
  if (!settings.warns_of_unknown_options) return true;
  for (const std::string& word : settings.unknown_options) {
    reporter.report(
        {.severity = settings.warnings_are_errors ? Severity::kError : Severity::kWarning,
         .message = "unrecognized environment option '" + word + "'"});
  }
  return settings.unknown_options.empty() || !settings.warnings_are_errors;
}

}  // namespace

LibtoolizeResult run_libtoolize(const Workplace& here, LibtoolizeSettings settings,
                                const Libtool& libtool, Reporter& reporter, Sink& output) {
  Log log;
  if (settings.debug) log.start(reporter.program(), here.console());
  log.info("Libtool " + libtool.version + " of " + libtool.libtoolize + ", with its files in " +
           libtool.aux_folder + " and " + libtool.macro_folder);
  const TimedStep step(log, "the whole job");
  LibtoolizeResult result;
  const bool is_packed = pack_holding(libtool.libtoolize) != nullptr;
  settings.copy |= is_packed;
  FilePlacer placer(here, settings, reporter, output);
  result.status = reporting_errors(reporter, [&] {
    const LibtoolDeclarations project =
        settings.wants_libltdl ? LibtoolDeclarations() : read_libtool_declarations(here);
    if (settings.wants_libltdl || project.bundles_libltdl) {
      if (is_packed) {
        throw Failure(
            "libltdl needs GNU's libtoolize, which a pack cannot run; use an acm4 without a pack");
      }
      result.needs_gnu_program = true;
      reporter.report(
          {.severity = Severity::kNote,
           .message = "libltdl is left to GNU's program; running " + libtool.libtoolize});
      return 0;
    }
    if (!warn_of_unknown_options(settings, reporter)) return 1;
    LibtoolizeJob(here, settings, libtool, project, placer).run();
    return placer.has_failed() ? 1 : 0;
  });
  result.has_changed_files = placer.has_changed_files();
  return result;
}

}  // namespace acm4::autotools
