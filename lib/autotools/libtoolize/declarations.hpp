// What a project tells libtoolize in its configure.ac and its Makefile.am.
#pragma once

#include <string>
#include <vector>

#include "base/workplace.hpp"

namespace acm4::autotools {

// A name that the project does not give is empty.
struct LibtoolDeclarations {
  std::string input;                         // configure.ac or configure.in.
  std::vector<std::string> rejected_inputs;  // Those of the two that were tried in vain.
  std::string aux_folder;
  std::string macro_folder;
  bool calls_lt_init = false;
  bool calls_ranlib = false;
  bool bundles_libltdl = false;
};

// The Autoconf library plays no part in this, since libtoolize has to work before the project's
// macros have been gathered.
LibtoolDeclarations read_libtool_declarations(const Workplace& here);

struct AclocalFlags {
  std::string text;          // The value of ACLOCAL_AMFLAGS, as the shell expands it.
  std::string first_folder;  // That of its first -I.
};

AclocalFlags read_aclocal_flags(const Workplace& here);

}  // namespace acm4::autotools
