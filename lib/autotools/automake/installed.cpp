#include "autotools/automake/installed.hpp"

#include "autotools/installation/automake.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/script_data.hpp"
#include "base/text.hpp"

namespace acm4::automake {

Installed read_installed(const std::string& program) {
  const autotools::ScriptData script(program, program);
  const std::string library = autotools::automake_library(program, script);
  const autotools::ScriptData settings(program, library + "/" + autotools::kAutomakeSettings);
  std::string licence = script.text_between("# Copyright (C) 1994-$RELEASE_YEAR", "\";");
  replace_all(licence, "$RELEASE_YEAR", settings.string_after("\nour $RELEASE_YEAR "));
  const std::string version = settings.string_after("\nour $VERSION ");
  return {program,
          version,
          library,
          std::move(licence),
          script.text_between("possible forward-incompatibility", "\nEOF"),
          script.text_between("Oops!", "\nEOF"),
          autotools::automake_traits_of(version)};
}

Installed find_installed(const std::string& name) {
  return autotools::read_through_wrapper(autotools::required_gnu_program(name, "automake"),
                                         read_installed);
}

}  // namespace acm4::automake
