#include "autotools/automake/package.hpp"

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

constexpr std::string_view kWatched =
    "AC_CANONICAL_BUILD AC_CANONICAL_HOST AC_CANONICAL_TARGET AC_CONFIG_AUX_DIR AC_CONFIG_FILES "
    "AC_CONFIG_HEADERS AC_CONFIG_LIBOBJ_DIR AC_CONFIG_LINKS AC_FC_SRCEXT AC_INIT AC_LIBSOURCE "
    "AC_REQUIRE_AUX_FILE AC_SUBST_TRACE AM_AUTOMAKE_VERSION AM_CONDITIONAL "
    "AM_EXTRA_RECURSIVE_TARGETS AM_GNU_GETTEXT AM_GNU_GETTEXT_INTL_SUBDIR AM_INIT_AUTOMAKE "
    "AM_MAINTAINER_MODE AM_PROG_AR AM_PROG_MKDIR_P LT_SUPPORTED_TAG _AM_COND_ELSE _AM_COND_ENDIF "
    "_AM_COND_IF _AM_SUBST_NOTMAKE _LT_AC_TAGCONFIG m4_include m4_sinclude sinclude";

void add_files(std::vector<ConfiguredFile>& files, std::string_view list, const Place& place,
               const std::vector<Condition>& nesting) {
  for (const std::string_view word : split(list)) {
    const std::vector<std::string_view> parts = split(word, ":");
    if (parts.empty()) throw Unsupported("a file for config.status has no name");
    ConfiguredFile file{std::string(parts[0]), {parts.begin() + 1, parts.end()}, place};
    if (file.inputs.empty()) file.inputs.push_back(file.output + ".in");
    for (const Condition& branch : nesting) file.condition = file.condition & branch;
    files.push_back(std::move(file));
  }
}

void take_initialization(Package& package, const Words& arguments, const Place& place,
                         const std::string& automake_version, Messages& messages) {
  if (arguments.size() > 1) {
    messages.warn(
        "obsolete", place,
        "AM_INIT_AUTOMAKE: two- and three-arguments forms are deprecated.  For more info, "
        "see:\nhttps://www.gnu.org/software/automake/manual/automake.html"
        "#Modernize-AM_005fINIT_005fAUTOMAKE-invocation");
    package.version = arguments[1];
  } else if (!arguments.empty()) {
    package.options.apply(words_of(arguments[0]), automake_version, messages.choice);
  }
}

}  // namespace

void warn_of_old_name(const Package& package, Messages& messages) {
  if (package.input == "configure.in")
    messages.warn("unsupported", {},
                  "autoconf input should be named 'configure.ac', not 'configure.in'");
}

std::vector<std::string_view> Package::watched_macros() { return split(kWatched); }

void Package::take(const MacroCall& call, const std::string& automake_version, Messages& messages) {
  const std::string& name = call.name;
  const Place place{call.spot};
  Words arguments = call.arguments;
  for (std::string& argument : arguments) replace_all(argument, "\\\n", "");
  while (!arguments.empty() && arguments.back().empty()) arguments.pop_back();
  const std::string first = arguments.empty() ? "" : arguments[0];
  const bool is_first_call = first_calls.emplace(name, place).second;

  if (name == "AC_SUBST_TRACE") {
    if (is_name(first)) substitutions[first] = place;
  } else if (name == "AC_CONFIG_FILES") {
    add_files(files, first, place, nesting);
  } else if (name == "AC_CONFIG_HEADERS") {
    add_files(headers, first, place, {});
  } else if (name == "AC_CONFIG_LINKS") {
    add_files(links, first, place, {});
  } else if (name == "AC_CONFIG_AUX_DIR") {
    if (calls("AM_INIT_AUTOMAKE") || contains(first, "$"))
      throw Unsupported("this call of AC_CONFIG_AUX_DIR");
    aux_folder = first;
  } else if (name == "AC_CONFIG_LIBOBJ_DIR") {
    libobj_folder = first;
  } else if (name == "AC_INIT") {
    if (arguments.size() > 1) version = arguments[1];
  } else if (name == "AC_LIBSOURCE") {
    library_sources[first] = place;
  } else if (name == "AC_REQUIRE_AUX_FILE") {
    aux_files.emplace(first, place);
  } else if (name == "AM_AUTOMAKE_VERSION") {
    if (first != automake_version) throw Unsupported("aclocal.m4 is for Automake " + first);
  } else if (name == "AM_CONDITIONAL") {
    conditionals.insert(first);
  } else if (name == "AM_EXTRA_RECURSIVE_TARGETS") {
    for (std::string& target : words_of(first)) recursive_targets.insert(std::move(target));
  } else if (name == "AM_GNU_GETTEXT") {
    has_external_gettext = first == "external";
  } else if (name == "AM_INIT_AUTOMAKE") {
    if (!is_first_call) throw Unsupported("AM_INIT_AUTOMAKE is called twice");
    take_initialization(*this, arguments, place, automake_version, messages);
  } else if (name == "AM_PROG_MKDIR_P") {
    messages.warn("obsolete", place,
                  "The 'AM_PROG_MKDIR_P' macro is deprecated, and its use is discouraged.\n"
                  "You should use the Autoconf-provided 'AC_PROG_MKDIR_P' macro instead,\n"
                  "and use '$(MKDIR_P)' instead of '$(mkdir_p)'in your Makefile.am files.");
  } else if (name == "LT_SUPPORTED_TAG") {
    libtool_tags.insert(first);
  } else if (name == "_AM_SUBST_NOTMAKE") {
    not_for_make.insert(first);
  } else if (is_among(name, "m4_include m4_sinclude sinclude")) {
    if (!first.starts_with('/')) macro_files.push_back(first);
  } else if (is_among(name, "AC_FC_SRCEXT AM_GNU_GETTEXT_INTL_SUBDIR _LT_AC_TAGCONFIG")) {
    throw Unsupported("the macro " + name);
  } else if (name == "_AM_COND_IF") {
    nesting.emplace_back(first, true);
  } else if (name == "_AM_COND_ELSE" && !nesting.empty()) {
    nesting.back() = Condition(first, false);
  } else if (name == "_AM_COND_ENDIF" && !nesting.empty()) {
    nesting.pop_back();
  }
}

}  // namespace acm4::automake
