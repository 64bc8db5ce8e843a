// A file system whose folder /memory lies in memory. The installed Autotools are read from the
// disk, and nothing is ever written there.
#pragma once

#include <cerrno>
#include <filesystem>
#include <map>
#include <mutex>
#include <system_error>

#include "base/file_system.hpp"
#include "base/paths.hpp"

namespace acm4::testing {

class MemoryFileSystem final : public WritableFileSystem {
 public:
  MemoryFileSystem() { nodes_["/memory"] = new_node("", 0755, true); }

  std::optional<FileState> state(const std::string& path) const override {
    const std::string real = normal_path(path);
    if (!is_in_memory(real)) return disk().state(real);
    const std::optional<Node> found = node(real);
    return found ? std::optional(found->state) : std::nullopt;
  }
  std::optional<std::string> link_target(const std::string& path) const override {
    const std::optional<Node> found = node(tidy(path));
    return found && found->is_link ? std::optional(found->bytes) : std::nullopt;
  }
  std::optional<std::string> real_path(const std::string& path) const override {
    return state(path) ? std::optional(normal_path(path)) : std::nullopt;
  }
  // Only the last part of a path may be a link, and only to an absolute path.
  std::string normal_path(const std::string& path) const override {
    const std::string target = link_target(path).value_or(tidy(path));
    return is_in_memory(target) ? target : disk().normal_path(target);
  }

  std::vector<std::string> list_folder(const std::string& folder, int& error) const override {
    const std::string real = normal_path(folder);
    if (!is_in_memory(real)) return disk().list_folder(real, error);
    error = node(real) ? 0 : ENOENT;
    const std::lock_guard lock(mutex_);
    std::vector<std::string> names;
    for (const auto& [path, ignored] : nodes_) {
      if (folder_of(path) == real) names.emplace_back(base_name(path));
    }
    return names;
  }

  std::unique_ptr<Reader> open(const std::string& path, int& error) const override {
    const std::string real = normal_path(path);
    if (!is_in_memory(real)) return disk().open(real, error);
    const std::optional<Node> found = node(real);
    if (found && found->state.is_regular) return std::make_unique<StringReader>(found->bytes);
    error = found ? EISDIR : ENOENT;
    return nullptr;
  }

  std::unique_ptr<FileBatch> start_batch() override { return std::make_unique<Batch>(*this); }
  void replace_with_link(const std::string& path, const std::string& destination) override {
    Node link = new_node(destination, 0777, false);
    link.is_link = true;
    put(path, link);
  }
  void touch(const std::string& path, std::optional<FileTime> time) override {
    const std::string real = normal_path(path);
    const std::lock_guard lock(mutex_);
    nodes_.at(real).state.changed = time.value_or(++clock_);
  }
  bool remove(const std::string& path) override {
    const std::lock_guard lock(mutex_);
    return nodes_.erase(tidy(path)) != 0;
  }
  int make_folder(const std::string& path, unsigned mode) override {
    if (state(path)) return EEXIST;
    if (!node(folder_of(tidy(path)))) return ENOENT;
    put(path, new_node("", mode, true));
    return 0;
  }
  std::unique_ptr<Sink> append_to(const std::string& /*path*/, int& error) override {
    error = EROFS;
    return nullptr;
  }
  void make_temporary(std::string& /*name*/, int& error) override { error = EROFS; }

 private:
  struct Node {
    FileState state;
    std::string bytes;  // For a link, this is where it leads.
    bool is_link = false;
  };

  class Batch final : public FileBatch {
   public:
    explicit Batch(MemoryFileSystem& files) : files_(files) {}

    bool add(const std::string& path, std::string_view bytes, std::optional<unsigned> mode,
             const std::string& backup) override {
      if (const auto old = files_.node(tidy(path)); old && !backup.empty()) pending_[backup] = *old;
      pending_[path] = files_.new_node(std::string(bytes), mode.value_or(0644), false);
      return true;
    }
    void commit() override {
      for (const auto& [path, node] : std::exchange(pending_, {})) files_.put(path, node);
    }

   private:
    MemoryFileSystem& files_;
    std::map<std::string, Node> pending_;
  };

  static bool is_in_memory(const std::string& path) { return path.starts_with("/memory"); }
  static std::string tidy(const std::string& path) {
    return tidy_path(std::filesystem::path(path).lexically_normal().string());
  }

  std::optional<Node> node(const std::string& path) const {
    const std::lock_guard lock(mutex_);
    const auto found = nodes_.find(path);
    return found != nodes_.end() ? std::optional(found->second) : std::nullopt;
  }
  Node new_node(std::string bytes, unsigned mode, bool is_folder) {
    const std::lock_guard lock(mutex_);
    const FileTime now = ++clock_;
    const FileId id{0, static_cast<std::uint64_t>(now.count())};
    return {{id, bytes.size(), now, now, mode, !is_folder, is_folder}, std::move(bytes)};
  }
  void put(const std::string& path, const Node& added) {
    if (!node(folder_of(tidy(path)))) {
      throw std::system_error(ENOENT, std::generic_category(), "cannot write " + path);
    }
    const std::lock_guard lock(mutex_);
    nodes_[tidy(path)] = added;
  }

  mutable std::mutex mutex_;
  std::map<std::string, Node> nodes_;
  FileTime clock_ = std::chrono::system_clock::now().time_since_epoch();
};

}  // namespace acm4::testing
