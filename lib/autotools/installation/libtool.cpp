#include "autotools/installation/libtool.hpp"

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/script_data.hpp"
#include "base/environment.hpp"
#include "base/text.hpp"

namespace acm4::autotools {

bool Libtool::carries_serial_over() const { return std::is_lt(compare_versions(version, "2.5")); }

Libtool find_libtool() {
  const std::string program = required_gnu_program("libtoolize", "libtool");
  const ScriptData script(program, program);
  constexpr std::string_view kPackage = "(GNU libtool) ";
  const std::string version = script.string_starting(kPackage, {}, '\'').substr(kPackage.size());
  if (std::is_lt(compare_versions(version, "2.4.7"))) {
    throw UnreadableProgram(program, "Libtool " + version + " is older than 2.4.7");
  }
  const std::string full_version = version + script.rest_of_line("\n$progname $scriptversion");
  // Build systems that move Libtool after installing it name the new place in this variable.
  if (const std::string data = environment("_lt_pkgdatadir"); !data.empty()) {
    return {program, version, full_version, data + "/build-aux", data + "/m4"};
  }
  return {program, version, full_version, script.string_after("\n  pkgauxdir="),
          script.string_after("\n  aclocaldir=")};
}

}  // namespace acm4::autotools
