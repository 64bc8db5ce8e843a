#include "autotools/installation/libtool.hpp"

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/relocation.hpp"
#include "autotools/installation/script_data.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace acm4::autotools {

Libtool read_libtool(const std::string& program) {
  const ScriptData script(program, program);
  constexpr std::string_view kPackage = "(GNU libtool) ";
  const std::string version = script.string_starting(kPackage, {}, '\'').substr(kPackage.size());
  if (is_earlier(version, "2.4.7")) {
    throw UnreadableProgram(program, "Libtool " + version + " is older than 2.4.7");
  }
  const std::string full_version = version + script.rest_of_line("\n$progname $scriptversion");
  // Build systems that move Libtool after installing it name the new place in this variable.
  if (const std::string data = environment("_lt_pkgdatadir"); !data.empty()) {
    return {program, version, full_version, data + "/build-aux", data + "/m4"};
  }
  const std::string scripts = script.string_after("\n  pkgauxdir=");
  const Relocation moved(program, scripts, "ltmain.sh");
  return {program, version, full_version, moved.place_of(scripts, in_pack::kLibtoolScripts),
          moved.place_of(script.string_after("\n  aclocaldir="), in_pack::kLibtoolMacros)};
}

bool Libtool::carries_serial_over() const { return is_earlier(version, "2.5"); }

std::string name_of_libtoolize() {
  constexpr std::size_t kBytesWithItsDefaults = 16 << 10;
  if (active_pack() != nullptr || !find_gnu_program("glibtoolize")) return "libtoolize";
  std::string autoreconf = find_gnu_program("autoreconf").value_or("");
  if (wraps_autoconf(autoreconf)) autoreconf = ask_wrapper(autoreconf).program;
  const bool is_wanted =
      contains(read_start(autoreconf, kBytesWithItsDefaults), "|| 'glibtoolize'");
  return is_wanted || !find_gnu_program("libtoolize") ? "glibtoolize" : "libtoolize";
}

Libtool find_libtool(const std::string& name) {
  return read_through_wrapper(required_gnu_program(name, "libtool"), read_libtool);
}

}  // namespace acm4::autotools
