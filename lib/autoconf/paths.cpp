#include "autoconf/paths.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <tuple>

#include "autoconf/text.hpp"
#include "source/files.hpp"

namespace acm4::autoconf {

bool exists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

bool is_regular_file(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

bool is_executable(const std::string& path) {
  return is_regular_file(path) && ::access(path.c_str(), X_OK) == 0;
}

bool is_symbolic_link(const std::string& path) {
  struct stat status {};
  return ::lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
}

bool is_same_file(const std::string& first, const std::string& second) {
  const std::optional<FileId> id = regular_file_id(first);
  return id && id == regular_file_id(second);
}

std::vector<std::string> files_on_path(std::string_view name) {
  std::vector<std::string> files;
  const std::string search_path = environment("PATH");
  for (const std::string_view folder : split(search_path, ":")) {
    std::string path = std::string(folder).append("/").append(name);
    if (is_regular_file(path)) files.push_back(std::move(path));
  }
  return files;
}

std::string tidy_path(std::string_view path) {
  std::string tidy = path.starts_with('/') ? "/" : "";
  for (const std::string_view part : split(path, "/")) {
    if (part == ".") continue;
    if (!tidy.empty() && tidy.back() != '/') tidy += '/';
    tidy += part;
  }
  return tidy.empty() ? "." : tidy;
}

std::optional<std::string> real_path(const std::string& path) {
  std::array<char, PATH_MAX> buffer;
  if (::realpath(path.c_str(), buffer.data()) == nullptr) return std::nullopt;
  return buffer.data();
}

bool is_not_older(const std::string& path, const std::string& other) {
  struct stat first {};
  struct stat second {};
  if (::stat(path.c_str(), &first) != 0 || ::stat(other.c_str(), &second) != 0) return true;
  return std::tie(first.st_mtim.tv_sec, first.st_mtim.tv_nsec) >=
         std::tie(second.st_mtim.tv_sec, second.st_mtim.tv_nsec);
}

}  // namespace acm4::autoconf
