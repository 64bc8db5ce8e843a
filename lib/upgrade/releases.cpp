// Since when Autoconf has had the macros that an upgrade writes.
#include "base/text.hpp"
#include "upgrade/finders.hpp"

namespace acm4::upgrade {
namespace {

struct Release {
  std::string_view version;
  std::string_view macros;
};

constexpr Release kFirstReleases[] = {
    {"2.13",
     "AC_ARG_ENABLE AC_ARG_WITH AC_CACHE_CHECK AC_CANONICAL_HOST AC_CANONICAL_TARGET AC_CHECK_FUNC "
     "AC_CHECK_FUNCS AC_CHECK_HEADER AC_CHECK_HEADERS AC_CHECK_LIB AC_CHECK_PROG AC_CHECK_PROGS "
     "AC_CHECK_SIZEOF AC_C_CONST AC_C_INLINE AC_DEFINE AC_DEFINE_UNQUOTED AC_INIT AC_MSG_CHECKING "
     "AC_MSG_ERROR AC_MSG_RESULT AC_MSG_WARN AC_OUTPUT AC_PROG_CC AC_PROG_LEX AC_REQUIRE "
     "AC_SEARCH_LIBS AC_SUBST"},
    {"2.50",
     "AC_CHECK_DECLS AC_CHECK_MEMBERS AC_COMPILE_IFELSE AC_CONFIG_COMMANDS AC_CONFIG_FILES "
     "AC_CONFIG_HEADERS AC_CONFIG_LINKS AC_CONFIG_SRCDIR AC_LANG AC_LANG_POP AC_LANG_PROGRAM "
     "AC_LANG_PUSH AC_LANG_SOURCE AC_LINK_IFELSE AC_MSG_NOTICE AC_RUN_IFELSE AS_MESSAGE_FD "
     "AS_MESSAGE_LOG_FD m4_fatal m4_warn"},
    {"2.54", "AC_PROG_EGREP"},
    {"2.55", "AC_PREPROC_IFELSE"},
    {"2.58", "AS_HELP_STRING"},
    {"2.60",
     "AC_CHECK_HEADERS_ONCE AC_PROG_MKDIR_P AC_TYPE_LONG_DOUBLE_WIDER AC_USE_SYSTEM_EXTENSIONS "
     "m4_foreach_w"},
    {"2.61", "AC_COMPUTE_INT"},
    {"2.64", "AS_ECHO AS_ECHO_N"},
    {"2.70", "AC_CHECK_INCLUDES_DEFAULT"},
};
// Of any other macro, we know only that each library which we can read has it.
constexpr std::string_view kOldestKnown = "2.69";

}  // namespace

std::string autoconf_needed_by(std::string_view text, const MacroScope& scope) {
  std::string_view latest;
  for_each_name(text, [&](std::string_view name) {
    const std::string definition = scope.library()->definition(name);
    if (!syntax::has_macro_prefix(name) || definition.empty() || form_in(name, definition)) return;
    std::string_view version = kOldestKnown;
    for (const Release& release : kFirstReleases) {
      if (is_among(name, release.macros)) version = release.version;
    }
    if (is_earlier(latest, version)) latest = version;
  });
  return std::string(latest);
}

}  // namespace acm4::upgrade
