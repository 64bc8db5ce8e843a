#include "autotools/installation/automake.hpp"

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/relocation.hpp"
#include "autotools/installation/versions.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

std::string named_library(const ScriptData& script) { return script.string_after("unshift (@INC"); }

}  // namespace

std::string automake_library(const std::string& program, const ScriptData& script) {
  const std::string named = named_library(script);
  return Relocation(program, named, kAutomakeSettings).place_of(named, in_pack::kAutomake);
}

Automake::Automake(const std::string& name)
    : Automake(read_through_wrapper(required_gnu_program(name, "automake"), at)) {}

Automake::Automake(const Path& path)
    : aclocal_(path.aclocal),
      script_(aclocal_, aclocal_),
      library_(automake_library(aclocal_, script_)) {
  const ScriptData settings(aclocal_, library_ + "/" + kAutomakeSettings);
  for (const std::string variable : {"VERSION", "APIVERSION", "RELEASE_YEAR"}) {
    variables_[variable] = settings.string_after("\nour $" + variable + " ");
  }
  version_ = variables_["VERSION"];
  if (is_earlier(version_, kOldestAutomake)) {
    throw UnreadableProgram(
        aclocal_, "Automake " + version_ + " is older than " + std::string(kOldestAutomake));
  }
  const Relocation moved(aclocal_, named_library(script_), kAutomakeSettings);
  own_macro_folder_ = moved.place_of(script_.string_after("\nmy @automake_includes", variables_),
                                     in_pack::kAutomakeMacros);
  system_macro_folder_ =
      moved.place_of(script_.string_after("\nmy @system_includes", variables_), in_pack::kMacros);
  const std::string fallback = "ac_config_macro_dirs_fallback";
  variables_[fallback] = script_.string_after("\nmy $" + fallback);
  aclocal_m4("", "0");  // If the fixed texts cannot be read, this is the time to find out.
}

bool Automake::takes_aclocal_path_option() const { return !is_earlier(version_, "1.17"); }

std::string Automake::aclocal_m4(const std::string& macros,
                                 const std::string& autoconf_version) const {
  // Each fixed text has a place for all that follows it.
  ScriptData::Variables variables = variables_;
  variables["ac_version"] = autoconf_version;
  std::string& text = variables["output"] = macros;
  if (!autoconf_version.empty()) {
    text = script_.string_starting("m4_ifndef([AC_AUTOCONF_VERSION]", variables);
  }
  return script_.string_starting("# generated automatically by aclocal", variables);
}

bool is_written_by_aclocal(std::string_view text) {
  const std::string_view first_line = take_line(text);
  return first_line.find("by aclocal", first_line.find("generated")) != kNowhere;
}

}  // namespace acm4::autotools
