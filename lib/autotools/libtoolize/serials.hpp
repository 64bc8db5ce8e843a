// How libtoolize tells which release of Libtool a file is from. Each result is a version for
// compare_versions(), and is "0" if the file is missing or gives none.
#pragma once

#include <string>
#include <string_view>

namespace acm4::autotools {

// The number on the line `# serial NUMBER TAG`, in a macro file or in one that it includes. `tags`
// are those that the wanted file has had, with spaces between them.
std::string macro_serial(const std::string& path, std::string_view tags);

// The value that a script gives to `variable`, with a dot for each dash of a date.
std::string script_serial(const std::string& path, std::string_view variable);

}  // namespace acm4::autotools
