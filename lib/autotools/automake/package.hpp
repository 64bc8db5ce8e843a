// What configure.ac says about a package, as far as its Makefiles depend on it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/condition.hpp"
#include "autotools/automake/messages.hpp"
#include "autotools/automake/options.hpp"

namespace acm4::automake {

// One call of a macro in the expansion of configure.ac.
struct MacroCall {
  std::string name;
  std::string spot;  // FILE:LINE
  Words arguments{};
};

// A file that config.status makes: `OUTPUT`, or `OUTPUT:INPUT...`.
struct ConfiguredFile {
  std::string output;
  Words inputs;
  Place place;
  Condition condition{};
};

struct Package {
  // The macros whose calls take() needs, in the order in which they are made.
  static std::vector<std::string_view> watched_macros();
  // `automake_version` is the installed one.
  void take(const MacroCall& call, const std::string& automake_version, Messages& messages);

  bool calls(std::string_view macro) const { return first_calls.contains(macro); }
  bool substitutes(std::string_view name) const { return substitutions.contains(name); }

  std::string input;  // configure.ac or configure.in
  std::map<std::string, Place, std::less<>> first_calls{};
  Options options{};
  std::string version{};
  std::string aux_folder{};  // It is empty unless configure.ac names one.
  std::string libobj_folder{};
  std::vector<ConfiguredFile> files{};
  std::vector<ConfiguredFile> headers{};
  std::vector<ConfiguredFile> links{};
  std::map<std::string, Place, std::less<>> substitutions{};
  Names not_for_make{};  // Substitutions that get no variable.
  Names conditionals{};
  std::map<std::string, Place> aux_files{};
  std::map<std::string, Place> library_sources{};
  Names libtool_tags{};
  Names recursive_targets{};
  Words macro_files{};  // The package's own, with aclocal.m4.
  bool has_external_gettext = false;
  std::vector<Condition> nesting{};  // The branches of AM_COND_IF that are open.
};

void warn_of_old_name(const Package& package, Messages& messages);

}  // namespace acm4::automake
