// What the expansion of configure.ac tells about a package.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/macro_calls.hpp"

namespace acm4::autotools {

struct PackageFacts {
  std::set<std::string, std::less<>> called;  // Those of the traced macros that it calls.
  std::string aux_folder;                     // It is empty unless AC_CONFIG_AUX_DIR names one.
  std::vector<std::string> aux_files;
  std::vector<std::string> subpackages;
  std::string header_template;
  std::vector<std::string> file_templates;  // The inputs of AC_CONFIG_FILES.
  std::vector<std::string> included_files;

  // Whether it calls any macro of a list with spaces.
  bool calls(std::string_view macros) const;
};

inline constexpr std::string_view kMacrosOfInterest =
    "AC_CONFIG_AUX_DIR AC_CONFIG_FILES AC_CONFIG_HEADERS AC_CONFIG_MACRO_DIR "
    "AC_CONFIG_MACRO_DIR_TRACE AC_CONFIG_SUBDIRS AC_LIB_HAVE_LINKFLAGS AC_LIB_LINKFLAGS "
    "AC_LIB_LINKFLAGS_FROM_LIBS AC_PROG_LIBTOOL AC_REQUIRE_AUX_FILE AM_GNU_GETTEXT "
    "AM_GNU_GETTEXT_REQUIRE_VERSION AM_GNU_GETTEXT_VERSION AM_ICONV AM_INIT_AUTOMAKE "
    "AM_PROG_LIBTOOL GTK_DOC_CHECK GUILE_FLAGS IT_PROG_INTLTOOL LT_CONFIG_LTDL_DIR LT_INIT "
    "m4_include m4_sinclude";

inline constexpr std::string_view kLibtoolMacros = "LT_INIT AC_PROG_LIBTOOL AM_PROG_LIBTOOL";

PackageFacts read_facts(const std::vector<MacroCall>& calls);

// The templates that an argument of AC_CONFIG_HEADERS names: `a.h b.h:x:y` gives a.h.in, x and y.
std::vector<std::string> template_names(std::string_view headers);

// The folder that the package names, or else the nearest one that has all of its files.
std::string aux_folder_of(const Workplace& here, const PackageFacts& facts);

// The files that automake writes: those inputs of AC_CONFIG_FILES that have a file with `.am` in
// place of `.in`.
std::vector<std::string> makefile_templates(const Workplace& here, const PackageFacts& facts);

}  // namespace acm4::autotools
