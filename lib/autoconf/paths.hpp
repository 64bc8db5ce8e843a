// Questions about file names.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::autoconf {

bool exists(const std::string& path);
bool is_regular_file(const std::string& path);
bool is_executable(const std::string& path);  // A regular file that this user may run.
bool is_symbolic_link(const std::string& path);
// Whether both lead to one regular file.
bool is_same_file(const std::string& first, const std::string& second);

// Each regular file called `name` in the folders of $PATH, in order. It need not be executable.
std::vector<std::string> files_on_path(std::string_view name);

// `path` without `.` parts and doubled or last slashes. The disk is not consulted.
std::string tidy_path(std::string_view path);

// The absolute name of what exists at `path`, with no symbolic link in it.
std::optional<std::string> real_path(const std::string& path);

// Whether `path` has changed at or after the time that `other` last did, or either is missing.
bool is_not_older(const std::string& path, const std::string& other);

}  // namespace acm4::autoconf
