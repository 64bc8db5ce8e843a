#include "autoconf/paths.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <tuple>

#include "autoconf/text.hpp"

namespace acm4::autoconf {

bool exists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

bool is_regular_file(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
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
