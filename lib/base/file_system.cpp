#include "base/file_system.hpp"

#include <set>
#include <system_error>
#include <utility>

#include "base/files.hpp"
#include "base/paths.hpp"

namespace acm4 {

std::optional<std::string> WritableFileSystem::read(const std::string& path) const try {
  const std::optional<FileState> found = state(path);
  int error = 0;
  const std::unique_ptr<Reader> reader = found && found->is_regular ? open(path, error) : nullptr;
  return reader ? std::optional(read_all(*reader)) : std::nullopt;
} catch (const std::system_error&) {
  return std::nullopt;
}

std::vector<std::string> WritableFileSystem::list(const std::string& folder) const {
  int ignored = 0;
  return list_folder(folder, ignored);
}

void OverlayFileSystem::set(const std::string& path, std::string bytes) {
  texts_[normal_path(path)] = std::move(bytes);
}

void OverlayFileSystem::remove(const std::string& path) { texts_.erase(normal_path(path)); }

bool OverlayFileSystem::is_in_memory(const std::string& path) const {
  return texts_.contains(normal_path(path));
}

std::optional<std::string> OverlayFileSystem::read(const std::string& path) const {
  const auto text = texts_.empty() ? texts_.end() : texts_.find(normal_path(path));
  if (text != texts_.end()) return text->second;
  return below_ != nullptr ? below_->read(path) : std::nullopt;
}

std::vector<std::string> OverlayFileSystem::list(const std::string& folder) const {
  std::set<std::string> names;
  if (below_ != nullptr) {
    for (std::string& name : below_->list(folder)) names.insert(std::move(name));
  }
  const std::string normal_folder = normal_path(folder);
  for (const auto& [path, bytes] : texts_) {
    const std::string_view name = base_name(path);
    if (folder_of(path) == normal_folder && !name.starts_with('.')) names.emplace(name);
  }
  return {names.begin(), names.end()};
}

}  // namespace acm4
