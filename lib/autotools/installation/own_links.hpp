// Where this acm4 is installed, with the links that give its programs GNU's names.
#pragma once

#include <string>
#include <vector>

namespace acm4::autotools {

// The real path of the running program. It is empty if that cannot be told.
std::string own_program();

// The names that start with "acm4" on the way along the links from `path`, such as "acm4-m4" and
// then "acm4".
std::vector<std::string> own_names_behind(std::string path);

// The folder libexec/acm4, and the one below it that has only Autoconf's drivers and autoreconf.
// It is a std::runtime_error if they are missing, or cannot go on $PATH.
std::string links_folder();
std::string driver_links_folder();

// Throws std::runtime_error if a link leads nowhere. On $PATH, such a link would quietly leave the
// work to GNU's program.
void check_link(const std::string& folder, const std::string& name);

// The value of $PATH with `folders` in front.
std::string path_with(const std::string& folders);

}  // namespace acm4::autotools
