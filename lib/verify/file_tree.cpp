#include "verify/file_tree.hpp"

#include <array>
#include <filesystem>

#include "base/file_system.hpp"
#include "base/paths.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::verify {

FileTree::FileTree(const std::string& folder) : root_(real_path(folder).value_or("")) {
  if (!is_folder(root_)) throw Failure("'" + folder + "' is not a folder");
  walk(".");
}

void FileTree::walk(const std::string& folder) {
  std::error_code error;
  std::filesystem::directory_iterator entry(join_path(root_, folder), error);
  for (; !error && entry != end(entry); entry.increment(error)) {
    const std::string name = entry->path().filename();
    const std::string path = join_path(folder, name);
    std::error_code ignored;
    const bool is_link = entry->is_symlink(ignored);
    if (name == ".git") continue;
    if (is_link || !entry->is_directory(ignored)) {
      paths_.insert(path);
      if (is_link && !name_of(entry->path()))
        obstacles_[path] = "it is a link that leads out of the folder";
    } else if (name == "autom4te.cache") {
      caches_.insert(path);
    } else {
      walk(path);
    }
  }
  if (error) obstacles_[folder] = "it cannot be listed: " + error.message();
}

std::optional<std::string> FileTree::name_of(const std::string& path) const {
  const std::string real = tidy_path(normal_path(path));
  if (real == root_) return ".";
  const std::string prefix = root_ == "/" ? root_ : root_ + "/";
  return real.starts_with(prefix) ? std::optional(real.substr(prefix.size())) : std::nullopt;
}

std::optional<std::string> FileTree::regular_file(const std::string& path) const {
  std::string whole = join_path(root_, path);
  return name_of(whole) && is_regular_file(whole) ? std::optional(std::move(whole)) : std::nullopt;
}

std::optional<std::string> FileTree::read(const std::string& path) const {
  const std::optional<std::string> file = regular_file(path);
  if (!file || file_state(*file).value_or(FileState()).size > kLargestFile) return std::nullopt;
  return disk().read(*file);
}

std::string FileTree::start_of(const std::string& path) const {
  constexpr std::size_t kBannerBytes = 400;
  const std::optional<std::string> file = regular_file(path);
  return file ? read_start(*file, kBannerBytes) : "";
}

bool FileTree::agrees_with(const FileTree& other, const std::string& path) const {
  const std::optional<std::string> own = regular_file(path);
  const std::optional<std::string> theirs = other.regular_file(path);
  if (!own || !theirs) {
    const std::optional<std::string> target = disk().link_target(join_path(root_, path));
    return target && target == disk().link_target(join_path(other.root_, path));
  }
  int error = 0;
  const std::unique_ptr<Reader> first = open_reader(*own, error);
  const std::unique_ptr<Reader> second = open_reader(*theirs, error);
  if (!first || !second) return false;
  // A regular file fills each buffer until it ends.
  std::array<std::array<char, 1 << 16>, 2> buffers{};
  for (std::size_t count = 1; count != 0;) {
    count = first->read(buffers[0].data(), buffers[0].size());
    if (second->read(buffers[1].data(), buffers[1].size()) != count || buffers[0] != buffers[1])
      return false;
  }
  return true;
}

}  // namespace acm4::verify
