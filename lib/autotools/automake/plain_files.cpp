// The primaries whose files are only installed: scripts, Python modules, data and headers.
#include "autotools/automake/primaries.hpp"
#include "autotools/automake/steps.hpp"

namespace acm4::automake {

using enum Primary::Distribution;

void add_scripts(Makefile& makefile) {
  add_primary(makefile,
              {"SCRIPTS", "scripts", "bin sbin libexec pkglibexec pkgdata noinst check", kIfAsked});
}

void add_python(Makefile& makefile) {
  const Primary python{"PYTHON", "python", "noinst", kUnlessDeclined};
  const std::vector<Group> groups = groups_of(makefile, python);
  add_primary(makefile, python);
  // The messages point to the file whose name comes first.
  std::map<std::string, Place> places;
  for (const Group& group : groups) {
    for (const ListEntry& entry : makefile.lists.entries(group.variable))
      places[entry.word] = entry.definition->place;
  }
  if (places.empty()) return;
  makefile.require_variable(places.begin()->second, "Python sources seen", "PYTHON");
  makefile.require_aux_file(places.begin()->second, "py-compile");
  makefile.variables.provide_unwrapped("py_compile", makefile.aux_folder() + "/py-compile");
}

void add_data_and_headers(Makefile& makefile) {
  add_primary(makefile, {"DATA", "data",
                         "data dataroot doc dvi html pdf ps sysconf sharedstate localstate pkgdata "
                         "lisp noinst check",
                         kIfAsked});
  add_primary(makefile,
              {"HEADERS", "header", "include oldinclude pkginclude noinst check", kUnlessDeclined});
}

}  // namespace acm4::automake
