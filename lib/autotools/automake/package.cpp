#include "autotools/automake/package.hpp"

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

constexpr std::string_view kNeedNoArgument =
    "AC_INIT AM_INIT_AUTOMAKE AC_CANONICAL_BUILD AC_CANONICAL_HOST AC_CANONICAL_TARGET AM_PROG_AR "
    "AM_PROG_MKDIR_P AM_MAINTAINER_MODE AM_GNU_GETTEXT AM_GNU_GETTEXT_INTL_SUBDIR _LT_AC_TAGCONFIG";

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
                         const Installed& installed, Messages& messages) {
  if (arguments.size() > 1) {
    messages.warn(
        "obsolete", place,
        "AM_INIT_AUTOMAKE: two- and three-arguments forms are deprecated.  For more info, "
        "see:\nhttps://www.gnu.org/software/automake/manual/automake.html"
        "#Modernize-AM_005fINIT_005fAUTOMAKE-invocation");
    package.version = arguments[1];
    package.version_place = place;
  } else if (!arguments.empty()) {
    std::vector<Options::Given> options;
    for (std::string& word : words_of(arguments[0])) options.push_back({std::move(word), place});
    if (!package.options.apply(options, installed, messages)) throw Stopped{};
  }
}

void check_version(const std::string& wanted, const Place& place, const Installed& installed,
                   Messages& messages) {
  constexpr int kMismatchStatus = 63;  // The script `missing` knows it.
  if (wanted == installed.version) return;
  messages
      .error(place,
             "version mismatch.  This is Automake " + installed.version +
                 ",\nbut the definition used by this AM_INIT_AUTOMAKE\ncomes from Automake " +
                 wanted + ".  You should recreate\naclocal.m4 with aclocal and run automake again.")
      .status = kMismatchStatus;
}

void take_branch(std::vector<Condition>& nesting, const autotools::MacroCall& call) {
  const bool is_opening = call.name == "_AM_COND_IF";
  if (call.is_nested || call.arguments.empty() || (!is_opening && nesting.empty()))
    throw Unsupported({call.spot}, "this call of AM_COND_IF");
  if (!is_opening) nesting.pop_back();
  if (call.name != "_AM_COND_ENDIF") nesting.emplace_back(call.arguments[0], is_opening);
}

}  // namespace

void Package::take(const autotools::MacroCall& call, const Installed& installed,
                   Messages& messages) {
  const std::string& name = call.name;
  if (!is_among(name, kTracedMacros) && name != "sinclude") return;
  const Place place{call.spot};
  const Words& arguments = call.arguments;
  const std::string first = call.argument(0);
  if (arguments.empty() && !is_among(name, kNeedNoArgument) && !name.starts_with("_AM_COND_")) {
    messages.warn("syntax", place, "not enough arguments for " + name);
    return;
  }
  const bool is_first_call = first_calls.emplace(name, place).second;

  if (name == "AC_SUBST_TRACE") {
    if (is_name(first)) substitutions[first] = place;
  } else if (name == "AC_CONFIG_FILES") {
    for (const std::string_view file : split(first)) {
      if (!file.starts_with("./")) continue;
      messages.warn("unsupported", place,
                    "omit leading './' from config file names such as " +
                        quote(file.substr(0, file.find(':'))) +
                        ";\nremake rules might be subtly broken otherwise");
    }
    add_files(files, first, place, nesting);
  } else if (name == "AC_CONFIG_HEADERS") {
    add_files(headers, first, place, {});
  } else if (name == "AC_CONFIG_LINKS") {
    add_files(links, first, place, {});
  } else if (name == "AC_CONFIG_AUX_DIR") {
    if (calls("AM_INIT_AUTOMAKE"))
      throw Unsupported(place, "AC_CONFIG_AUX_DIR comes after AM_INIT_AUTOMAKE");
    aux_folder = first;
  } else if (name == "AC_CONFIG_LIBOBJ_DIR") {
    libobj_folder = first;
  } else if (name == "AC_INIT") {
    version = call.argument(1);
    version_place = place;
  } else if (name == "AC_LIBSOURCE") {
    library_sources.insert(first);
  } else if (name == "AC_REQUIRE_AUX_FILE") {
    aux_files.emplace(first, place);
  } else if (name == "AM_AUTOMAKE_VERSION") {
    check_version(first, place, installed, messages);
  } else if (name == "AM_CONDITIONAL") {
    conditionals.insert(first);
  } else if (name == "AM_EXTRA_RECURSIVE_TARGETS") {
    for (std::string& target : words_of(first)) recursive_targets.push_back(std::move(target));
  } else if (name == "AM_GNU_GETTEXT") {
    has_external_gettext = first == "external";
  } else if (name == "AM_INIT_AUTOMAKE") {
    if (!is_first_call) throw Unsupported(place, "AM_INIT_AUTOMAKE is called twice");
    take_initialization(*this, arguments, place, installed, messages);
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
  } else if (name == "AC_FC_SRCEXT") {
    fortran_suffixes.insert("." + first);
  } else if (name == "_LT_AC_TAGCONFIG") {
    throw Unsupported(place, "the macros of Libtool 1");
  } else if (name.starts_with("_AM_COND_")) {
    take_branch(nesting, call);
  }
}

}  // namespace acm4::automake
