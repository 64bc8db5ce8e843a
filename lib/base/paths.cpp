#include "base/paths.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

namespace acm4 {
namespace {

namespace fs = std::filesystem;

fs::file_status status_of(const std::string& path) {
  std::error_code ignored;
  return fs::status(path, ignored);
}

}  // namespace

std::string folder_of(std::string_view path) {
  const fs::path folder = fs::path(path).parent_path();
  return folder.empty() ? "." : folder.string();
}

// fs::path::filename() would give a copy, where callers keep a view.
std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string join_path(std::string_view folder, std::string_view path) {
  return folder == "." ? std::string(path) : (fs::path(folder) / path).string();
}

std::string tidy_path(std::string_view path) {
  const fs::path given(path);
  fs::path tidy = given.root_directory();
  for (const fs::path& part : given.relative_path()) {
    if (!part.empty() && part != ".") tidy /= part;
  }
  return tidy.empty() ? "." : tidy.string();
}

bool exists(const std::string& path) { return fs::exists(status_of(path)); }

bool is_regular_file(const std::string& path) { return fs::is_regular_file(status_of(path)); }

bool is_folder(const std::string& path) { return fs::is_directory(status_of(path)); }

bool is_symbolic_link(const std::string& path) {
  std::error_code ignored;
  return fs::is_symlink(path, ignored);
}

bool is_executable(const std::string& path) {
  return is_regular_file(path) && ::access(path.c_str(), X_OK) == 0;
}

bool is_same_file(const std::string& first, const std::string& second) {
  std::error_code ignored;
  return fs::equivalent(first, second, ignored) && is_regular_file(first);
}

std::optional<std::string> real_path(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  return error ? std::nullopt : std::optional(real.string());
}

std::string normal_path(const std::string& path) {
  std::error_code error;
  const fs::path normal = fs::weakly_canonical(fs::absolute(path, error), error);
  return tidy_path(error ? path : normal.string());
}

std::vector<std::string> list_folder(const std::string& folder, int& error) {
  std::vector<std::string> names;
  std::error_code failure;
  for (fs::directory_iterator entry(folder, failure); !failure && entry != fs::directory_iterator();
       entry.increment(failure)) {
    std::string name = entry->path().filename();
    if (!name.starts_with('.')) names.push_back(std::move(name));
  }
  error = failure.value();
  std::ranges::sort(names);
  return names;
}

}  // namespace acm4
