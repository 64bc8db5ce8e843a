// File names, and questions about the files that they name.
//
// These wrap std::filesystem so that names stay strings and no question throws: a name goes into
// `__file__`, traces and messages exactly as the user spelled it, and a file that cannot be
// examined counts as missing.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4 {

// These five look only at the name.

// The folder that holds `path`, which is "." for a bare name.
std::string folder_of(std::string_view path);
// The part after the last slash.
std::string_view base_name(std::string_view path);
// `path` itself if it is absolute, or if `folder` is ".".
std::string join_path(std::string_view folder, std::string_view path);
// `path` without `.` parts and without doubled or final slashes. Unlike lexically_normal(), this
// keeps `..`, which may follow a symbolic link, and which GNU's tools keep in the names that they
// print.
std::string tidy_path(std::string_view path);
// Whether `path` is `folder`, or is spelled as something in it.
inline bool lies_under(std::string_view path, std::string_view folder) {
  return path.starts_with(folder) &&
         (folder == "/" || path.size() == folder.size() || path[folder.size()] == '/');
}

// The rest consult the disk, and follow symbolic links unless they ask about one.

bool exists(const std::string& path);
bool is_regular_file(const std::string& path);
bool is_folder(const std::string& path);
bool is_symbolic_link(const std::string& path);
// Whether it is a regular file that this user may run.
bool is_executable(const std::string& path);
// Whether both names lead to one regular file.
bool is_same_file(const std::string& first, const std::string& second);

// The absolute name of what exists at `path`, with no symbolic link in it.
std::optional<std::string> real_path(const std::string& path);
// One name for all the ways to spell `path`. It is real_path() as far as the path exists.
std::string normal_path(const std::string& path);

// The sorted names in a folder, without hidden ones. On failure, `error` is an errno value.
std::vector<std::string> list_folder(const std::string& folder, int& error);

}  // namespace acm4
