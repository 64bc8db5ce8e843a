#include "base/environment.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"

namespace acm4 {
namespace {

const char* program_name = "";

}  // namespace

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

void note_program_name(const char* name) { program_name = name; }

std::string program_path() {
  static const std::string path = []() -> std::string {
    if (std::optional<std::string> started = os::started_path()) return *started;
    if (contains(program_name, "/")) return program_name;
    // Whoever started us has searched PATH, in which an empty entry is the current folder.
    std::vector<std::string> found = files_on_path(program_name);
    found.push_back(std::string("./") + program_name);
    const auto runnable = std::ranges::find_if(found, is_executable);
    return runnable != found.end() ? *runnable : "";
  }();
  return path;
}

}  // namespace acm4
