// What differs between the releases of Automake, apart from their fragments. The rows are in
// versions.cpp, with those for Autoconf.
#pragma once

#include <string_view>

namespace acm4::autotools {

// The defaults describe Automake 1.16.1. Each list has spaces between its words.
struct AutomakeTraits {
  std::string_view release = "1.16.1";
  std::string_view more_options = {};
  std::string_view more_licences = {};  // Names that may stand for COPYING.
  // The strictness gnu asks for these, in this order.
  std::string_view required_texts = "INSTALL NEWS README AUTHORS ChangeLog";
  bool applies_warnings_in_turn = true;  // -Werror counts for a wrong -W that follows it.
  bool needs_setfilename = true;         // A manual has to name the file that it gives.
  bool has_space_before_tagged = false;  // Between $(LISP) and the templates of the headers.
  bool silences_autoconf = false;        // It expands configure.ac with WARNINGS=none.
  bool knows_markdown = false;           // README.md may stand for README, and so on.
  bool knows_link_labels = false;        // AM_V_foo_LINK goes with foo_LINK.
  // Not only bin_PROGRAMS, but all that may use a library, is installed after the libraries.
  bool installs_all_after_libraries = false;
  bool has_algol = false;
  bool needs_amdep = false;  // It is an error to track dependencies without that conditional.
  std::string_view archiver_flags = "cru";
  bool has_ranlib_for_each_library = false;
  // Files are removed through $(am__rm_f), which takes an empty list.
  bool has_removal_variable = false;
  bool appends_to_stamps = false;  // The stamp of a folder is made with `>>`.
  bool has_longer_libtool_advice = false;
  // A `\#` in a value starts no comment, and draws a warning.
  bool knows_escaped_hash = false;
  bool knows_parts_of_automatic_variables = false;  // $(@D) and its like draw no warning.
  bool allows_empty_use = false;                    // Nor does $().
  // A manual need not exist yet, or may be read from the file with `.in` after its name.
  bool reads_manual_templates = false;
  bool passes_objective_c_tags = false;      // To Libtool.
  bool can_leave_out_built_sources = false;  // The option no-dist-built-sources has an effect.
  bool needs_about_nls_only_for_gnits = false;
  bool takes_names_of_the_longest_length = false;  // Under filename-length-max.
  // A standard file that only a conditional rule makes is distributed under that condition.
  bool distributes_by_condition = false;
};

// The row for a release such as "1.16.5". A Makefile.in is only right if it has every byte, so
// there is none for a release that we have not been compared with.
const AutomakeTraits* automake_traits_of(std::string_view release);

}  // namespace acm4::autotools
