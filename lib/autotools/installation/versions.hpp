// Everything that differs between the versions of Autoconf's drivers, as one table. To support a
// new version, add a row to versions.cpp, and the hashes of its macros to the native forms.
#pragma once

#include <span>
#include <string_view>

namespace acm4::autotools {

// The defaults describe Autoconf 2.69.
struct VersionTraits {
  // The first version that the row describes. It holds until the next row's.
  std::string_view since = "2.69";
  // The file in the macro library that defines m4_PACKAGE_VERSION.
  std::string_view version_file = "m4sugar/version.m4";

  // `autoconf` is a shell script, so commands inherit its C locale and its other settings. Its
  // warnings end in a full stop.
  bool autoconf_is_shell_script = true;

  // The line that `autom4te --version` prints second, if any.
  std::string_view autom4te_features = {};
  bool warns_of_obsolete_by_default = false;
  // `m4_warn` gives its text as a syntax warning when the category is not a real one.
  bool recovers_from_bad_category = false;
  // The program that the warning about such a category refers to.
  std::string_view program_listing_categories = "autom4te";
  // On a line with one of these C preprocessor directives, `#` starts no comment for the check of
  // forbidden words. The names are separated by spaces.
  std::string_view checked_directives = "if ifdef ifndef include endif define";
  std::string_view forbidden_word_message = "possibly undefined macro: ";

  // autoheader repeats the warnings that `autoconf` gives about configure.ac.
  bool autoheader_shows_input_warnings = true;
  bool autoheader_warns_of_configure_in = false;
  // A symbol may have its template in any file that AC_CONFIG_HEADERS names, not only the first.
  bool autoheader_reads_other_templates = false;
  // A template that autoheader did not write stays, unless --replace-handwritten is given.
  bool autoheader_keeps_handwritten = false;

  // autoreconf passes its -W options to the tools in $WARNINGS, and not as options.
  bool autoreconf_exports_warnings = false;
  // It refuses a configure.ac without AC_INIT, where earlier versions pass over the folder.
  bool autoreconf_requires_ac_init = false;
  // It checks and installs the files of AC_REQUIRE_AUX_FILE, and creates the folder of
  // AC_CONFIG_AUX_DIR only under --install.
  bool autoreconf_installs_aux_files = false;
  bool autoreconf_runs_intltoolize_and_gtkdocize = false;
  bool autoreconf_knows_gettext_require_version = false;
  // It runs autopoint for any of Gettext's macros, and not for a line that gives Gettext's version.
  bool autoreconf_detects_gettext_macros = false;
  // It goes on without an autopoint or gtkdocize that is not installed.
  bool autoreconf_skips_missing_tools = false;
  bool autoreconf_always_runs_intltoolize = false;
  // It leaves out a tool whose variable is `true`, `false` or `:`.
  bool autoreconf_excludes_by_variable = false;
  // In the text of configure.ac, `AC_INIT` and `dnl` count only as whole names.
  bool autoreconf_reads_whole_names = false;
};

// The rows, from the oldest version to the latest.
std::span<const VersionTraits> known_versions();
// The releases that those rows cover.
inline constexpr std::string_view kReleases = "2.69 2.70 2.71 2.72 2.73";
// acm4 cannot work from anything before these.
inline constexpr std::string_view kOldestAutoconf = "2.69";
inline constexpr std::string_view kOldestAutomake = "1.16";

// The row for a version such as "2.71". One outside the table gets the nearest row.
const VersionTraits& traits_of(std::string_view version);

// The row for a run that uses no macro library.
const VersionTraits& default_traits();

// Whether `version` is later than that of the last row.
bool is_later_than_known(std::string_view version);

}  // namespace acm4::autotools
