// The file system in which the tools remake a release. They see only the release and the toolchain,
// and all that they write stays in memory.
#pragma once

#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "base/file_system.hpp"
#include "verify/file_tree.hpp"

namespace acm4::verify {

// Each path is absolute. Several threads may read at once, but none while another writes.
class ScratchFiles final : public WritableFileSystem {
 public:
  // `release` must outlive it.
  ScratchFiles(const FileTree& release, std::vector<std::string> toolchain_folders)
      : release_(release), toolchain_folders_(std::move(toolchain_folders)) {}

  void set(const std::string& path, std::string bytes);
  bool remove(const std::string& path) override;
  bool is_written(const std::string& path) const {
    return written_at(path) != nullptr && state(path);
  }
  // The names in the release of the files that have been written, and that it did not have.
  std::vector<std::string> new_files() const;
  // The names in the release of the files that have been read from it.
  const std::set<std::string>& files_read() const { return files_read_; }
  // A file that was not opened because it lies outside. It is empty if there was none.
  const std::string& withheld() const { return withheld_; }

  std::optional<FileState> state(const std::string& path) const override;
  std::optional<std::string> link_target(const std::string& path) const override;
  std::optional<std::string> real_path(const std::string& path) const override;
  std::string normal_path(const std::string& path) const override;
  std::vector<std::string> list_folder(const std::string& folder, int& error) const override;
  std::unique_ptr<Reader> open(const std::string& path, int& error) const override;
  std::unique_ptr<FileBatch> start_batch() override;
  void replace_with_link(const std::string& path, const std::string& destination) override;
  void touch(const std::string& /*path*/, std::optional<FileTime> /*time*/) override {}
  int make_folder(const std::string& path, unsigned mode) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void make_temporary(std::string& name, int& error) override;

 private:
  struct Written {
    std::optional<std::string> bytes;  // It is nothing for a file that has been removed.
    std::uint64_t number = 0;          // It tells each version of each file from all others.
  };

  bool is_visible(const std::string& path) const;
  const Written* written_at(const std::string& path) const;

  const FileTree& release_;
  std::vector<std::string> toolchain_folders_;
  std::map<std::string, Written> written_;  // Each key is a normal path.
  std::uint64_t writes_ = 0;
  mutable std::mutex mutex_;  // It guards the rest.
  mutable std::set<std::string> files_read_;
  mutable std::string withheld_;
};

}  // namespace acm4::verify
