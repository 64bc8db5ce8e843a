// What configure.ac says about a package, as far as its Makefiles depend on it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/macro_calls.hpp"
#include "autotools/automake/condition.hpp"
#include "autotools/automake/messages.hpp"
#include "autotools/automake/options.hpp"

namespace acm4::automake {

// The macros whose calls tell automake what configure.ac says.
inline constexpr std::string_view kTracedMacros =
    // The package and its folders.
    "AC_INIT AM_INIT_AUTOMAKE AM_AUTOMAKE_VERSION AC_CONFIG_AUX_DIR AC_CONFIG_LIBOBJ_DIR "
    // Its files.
    "AC_CONFIG_FILES AC_CONFIG_HEADERS AC_CONFIG_LINKS AC_REQUIRE_AUX_FILE AC_LIBSOURCE "
    "m4_include m4_sinclude "
    // Its variables and conditionals.
    "AC_SUBST_TRACE _AM_SUBST_NOTMAKE AM_CONDITIONAL _AM_COND_IF _AM_COND_ELSE _AM_COND_ENDIF "
    // Its tools.
    "AC_CANONICAL_BUILD AC_CANONICAL_HOST AC_CANONICAL_TARGET AC_FC_SRCEXT AM_PROG_AR "
    "AM_PROG_MKDIR_P LT_SUPPORTED_TAG _LT_AC_TAGCONFIG AM_GNU_GETTEXT AM_GNU_GETTEXT_INTL_SUBDIR "
    // Its rules.
    "AM_MAINTAINER_MODE AM_EXTRA_RECURSIVE_TARGETS";

// A file that config.status makes: `OUTPUT`, or `OUTPUT:INPUT...`.
struct ConfiguredFile {
  std::string output;
  Words inputs;
  Place place;
  Condition condition{};
};

struct Package {
  // Takes the calls one by one, and passes over those that are not of kTracedMacros.
  void take(const autotools::MacroCall& call, const Installed& installed, Messages& messages);

  bool calls(std::string_view macro) const { return first_calls.contains(macro); }
  bool substitutes(std::string_view name) const { return substitutions.contains(name); }

  std::string input;  // configure.ac or configure.in
  std::map<std::string, Place, std::less<>> first_calls{};
  Options options{};
  std::string version{};
  Place version_place{};
  std::string aux_folder{};  // It is empty unless configure.ac names one.
  std::string libobj_folder{};
  std::vector<ConfiguredFile> files{};
  std::vector<ConfiguredFile> headers{};
  std::vector<ConfiguredFile> links{};
  std::map<std::string, Place, std::less<>> substitutions{};
  Names not_for_make{};  // Substitutions that get no variable.
  Names conditionals{};
  std::map<std::string, Place> aux_files{};
  Names library_sources{};
  Names libtool_tags{};
  Words recursive_targets{};
  Names fortran_suffixes{};  // Those for which configure finds flags.
  Words macro_files{};       // The package's own, with aclocal.m4.
  bool has_external_gettext = false;
  std::vector<Condition> nesting{};  // The branches of AM_COND_IF that are open.
};

}  // namespace acm4::automake
