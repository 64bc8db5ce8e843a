#include "base/environment.hpp"

#include <cstdlib>

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4 {

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_in_environment(const char* name) { return std::getenv(name) != nullptr; }

std::vector<std::string> files_on_path(std::string_view name) {
  std::vector<std::string> files;
  const std::string search_path = environment("PATH");
  for (const std::string_view folder : split(search_path, ":")) {
    std::string path = join_path(folder, name);
    if (is_regular_file(path)) files.push_back(std::move(path));
  }
  return files;
}

}  // namespace acm4
