#include "autotools/installation/versions.hpp"

#include <array>

#include "autotools/installation/automake_traits.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// Each row starts as a copy of the one before it, so that the table shows only what changed.
constexpr std::array<VersionTraits, 4> make_table() {
  const VersionTraits v2_69;

  VersionTraits v2_70 = v2_69;  // It also describes 2.71.
  v2_70.since = "2.70";
  v2_70.warns_of_obsolete_by_default = true;
  v2_70.autoheader_shows_input_warnings = false;
  v2_70.autoheader_warns_of_configure_in = true;
  v2_70.autoheader_reads_other_templates = true;
  v2_70.autoreconf_exports_warnings = true;
  v2_70.autoreconf_requires_ac_init = true;
  v2_70.autoreconf_installs_aux_files = true;
  v2_70.autoreconf_runs_intltoolize_and_gtkdocize = true;
  v2_70.autoreconf_knows_gettext_require_version = true;

  VersionTraits v2_72 = v2_70;
  v2_72.since = "2.72";
  v2_72.version_file = "version.m4";
  v2_72.autoconf_is_shell_script = false;
  v2_72.autom4te_features = "Features: subsecond-mtime";
  v2_72.recovers_from_bad_category = true;

  VersionTraits v2_73 = v2_72;
  v2_73.since = "2.73";
  v2_73.version_file = "autoconf_version.m4";
  v2_73.program_listing_categories = "automake";
  v2_73.checked_directives = "if ifdef ifndef include endif define elif elifdef elifndef";
  v2_73.forbidden_word_message = "undefined or overquoted macro: ";
  v2_73.autoheader_keeps_handwritten = true;
  v2_73.autoreconf_detects_gettext_macros = true;
  v2_73.autoreconf_skips_missing_tools = true;
  v2_73.autoreconf_always_runs_intltoolize = true;
  v2_73.autoreconf_excludes_by_variable = true;
  v2_73.autoreconf_reads_whole_names = true;

  return {v2_69, v2_70, v2_72, v2_73};
}

constexpr auto kTable = make_table();

constexpr auto make_automake_table() {
  const AutomakeTraits v1_16_1;

  AutomakeTraits v1_16_2 = v1_16_1;
  v1_16_2.release = "1.16.2";
  v1_16_2.more_options = "dist-zstd";
  v1_16_2.needs_setfilename = false;
  v1_16_2.has_space_before_tagged = true;

  AutomakeTraits v1_16_3 = v1_16_2;
  v1_16_3.release = "1.16.3";
  v1_16_3.silences_autoconf = true;

  AutomakeTraits v1_16_5 = v1_16_3;
  v1_16_5.release = "1.16.5";
  v1_16_5.more_options = "dist-zstd no-dist-built-sources";
  v1_16_5.required_texts = "AUTHORS ChangeLog INSTALL NEWS README";
  v1_16_5.applies_warnings_in_turn = false;
  v1_16_5.knows_markdown = true;
  v1_16_5.knows_link_labels = true;
  v1_16_5.installs_all_after_libraries = true;

  AutomakeTraits v1_17 = v1_16_5;
  v1_17.release = "1.17";
  v1_17.more_options = "dist-zstd no-dist-built-sources posix";
  v1_17.archiver_flags = "cr";
  v1_17.has_ranlib_for_each_library = true;
  v1_17.has_removal_variable = true;
  v1_17.appends_to_stamps = true;
  v1_17.has_longer_libtool_advice = true;
  v1_17.knows_escaped_hash = true;
  v1_17.knows_parts_of_automatic_variables = true;
  v1_17.allows_empty_use = true;
  v1_17.reads_manual_templates = true;

  AutomakeTraits v1_18 = v1_17;
  v1_18.release = "1.18.1";
  v1_18.more_options = "dist-zstd no-dist-built-sources posix dist-bzip3";
  v1_18.has_algol = true;
  v1_18.needs_amdep = true;
  v1_18.can_leave_out_built_sources = true;
  v1_18.needs_about_nls_only_for_gnits = true;

  AutomakeTraits v1_19 = v1_18;
  v1_19.release = "1.19";
  v1_19.more_licences = "COPYINGv2 COPYINGv3 COPYING.LESSERv2 COPYING.LESSERv3";
  v1_19.passes_objective_c_tags = true;
  v1_19.takes_names_of_the_longest_length = true;
  v1_19.distributes_by_condition = true;

  return std::array{v1_16_1, v1_16_2, v1_16_3, v1_16_5, v1_17, v1_18, v1_19};
}

constexpr auto kAutomakeTable = make_automake_table();

// Letters after a number, as in 2.72e, mark a version on the way to the next.
bool is_earlier(std::string_view first, std::string_view second) {
  const auto numbers = [](std::string_view version) {
    return version.substr(0, version.find_first_not_of("0123456789."));
  };
  const std::strong_ordering order = compare_versions(numbers(first), numbers(second));
  return std::is_lt(order) || (std::is_eq(order) && first < second);
}

}  // namespace

std::span<const VersionTraits> known_versions() { return kTable; }

const VersionTraits& traits_of(std::string_view version) {
  const VersionTraits* found = &kTable.front();
  for (const VersionTraits& row : kTable) {
    if (!is_earlier(version, row.since)) found = &row;
  }
  return *found;
}

const VersionTraits& default_traits() { return traits_of("2.71"); }

bool is_later_than_known(std::string_view version) {
  return is_earlier(kTable.back().since, version);
}

const AutomakeTraits* automake_traits_of(std::string_view release) {
  for (const AutomakeTraits& row : kAutomakeTable) {
    if (row.release == release) return &row;
  }
  return nullptr;
}

}  // namespace acm4::autotools
