// How libtoolize tells which release of Libtool a file is from. Each result is a version for
// compare_versions(), and is "0" if the file is missing or gives none.
#pragma once

#include <string>
#include <string_view>

#include "base/workplace.hpp"

namespace acm4::autotools {

// The number on the first line `# serial NUMBER TAG` of a macro file. Failing that, a line without
// a tag counts, if the file is called `tag`.
std::string macro_serial(const Workplace& here, const std::string& path, std::string_view tag);
// The same for a project's libtool.m4, whose tag is the main macro that it defines, old or new.
std::string libtool_m4_serial(const Workplace& here, const std::string& path);
// The same for aclocal.m4, but the files that it includes are looked at first.
std::string serial_in_aclocal_m4(const Workplace& here, std::string_view tag);
bool aclocal_m4_includes(const Workplace& here, const std::string& path);

// The value that a script gives to `variable`, with a dot for each dash of a date.
std::string script_serial(const Workplace& here, const std::string& path,
                          std::string_view variable);

}  // namespace acm4::autotools
