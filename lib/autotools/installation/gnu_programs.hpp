// What the installed programs of GNU Autoconf tell about themselves. None of them is run for it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::autotools {

// From 2.70 on, `autoconf` has autom4te read this file of its library.
inline constexpr std::string_view kTrailerFile = "/autoconf/trailer.m4";

bool is_script(const std::string& path);

// The version in the name of one of Autoconf's programs: "2.69" for autoconf2.69 or
// /bin/autoconf-2.69, and "" for autoconf. Any other program has none.
std::optional<std::string> version_in_name(std::string_view path);

// The name without a version, and without the prefix that some systems give to GNU's programs:
// "aclocal" for aclocal-1.16, "libtoolize" for glibtoolize, and "m4" for gm4.
std::string usual_name_of(std::string_view name);

// Each file called `name` in the folders of $PATH, in order, apart from those that lead to acm4.
std::vector<std::string> gnu_programs_on_path(std::string_view name);

// The program of GNU's that `command`, a name or a path, would run if acm4 were not there.
// While a pack is chosen, a name is looked for only in that.
std::optional<std::string> find_gnu_program(const std::string& command);

// The same, but no such program is a Failure that says to install `package`.
std::string required_gnu_program(const std::string& name, std::string_view package);

// The folder in which `program` keeps its macro library, which need not be whole or even exist. For
// a wrapper, see library_of_program().
std::optional<std::string> library_folder_of(const std::string& program);

}  // namespace acm4::autotools
