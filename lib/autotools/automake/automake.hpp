// The job of automake: it learns what configure.ac says, makes each Makefile.in, and writes them
// all.
#pragma once

#include <vector>

#include "autotools/autom4te/macro_calls.hpp"
#include "autotools/automake/installed.hpp"
#include "autotools/automake/settings.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::automake {

// The macros whose calls tell it what configure.ac says.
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

// Gives the exit status; each error has been reported. Unless `calls` has those of kTracedMacros,
// it expands configure.ac itself. If it throws Unsupported, it has neither written a file nor said
// anything.
int run_automake(const Settings& settings, const Installed& installed, Reporter& reporter,
                 const std::vector<autotools::MacroCall>* calls = nullptr);

}  // namespace acm4::automake
