// Questions about file names.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace acm4::autoconf {

bool exists(const std::string& path);
bool is_regular_file(const std::string& path);

// `path` without `.` parts and doubled or last slashes. The disk is not consulted.
std::string tidy_path(std::string_view path);

// The absolute name of what exists at `path`, with no symbolic link in it.
std::optional<std::string> real_path(const std::string& path);

// Whether `path` has changed at or after the time that `other` last did, or either is missing.
bool is_not_older(const std::string& path, const std::string& other);

}  // namespace acm4::autoconf
