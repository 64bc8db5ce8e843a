// What the tools learn from a package's files, such as configure.ac, with no expansion.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/workplace.hpp"

namespace acm4::autotools {

// A line up to its first `#` or `dnl`, whether or not that is quoted.
std::string_view without_comment(std::string_view line);

// Whether `part` stands anywhere in `text` outside such comments. For the second, it has to be a
// whole name.
bool mentions(std::string_view text, std::string_view part);
bool mentions_name(std::string_view text, std::string_view name);

// A file's text with its line ends as LF. UTF-16, which GNU's tools cannot read, is decoded too.
// A failure is a std::system_error.
std::string read_lines(const Workplace& here, const std::string& path);
// The same, but the text is empty if there is no such regular file.
std::string read_lines_if_any(const Workplace& here, const std::string& path);

// The install-sh or install.sh by which the tools find the auxiliary files of a package that names
// no folder for them. It is relative to `package`, as in "../install-sh", or is empty.
std::string nearest_install_script(const Workplace& here, const std::string& package = ".");

bool has_configure_input(const Workplace& here, const std::string& folder);

// "configure.ac", or "configure.in" if only that is there. If neither is, that is a Failure.
// `warn` gets the category and the text of each warning about the old name.
std::string find_configure_input(
    const Workplace& here,
    const std::function<void(std::string_view category, const std::string& text)>& warn);

}  // namespace acm4::autotools
