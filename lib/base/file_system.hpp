// A view of files that can be read and listed: the disk, or texts in memory laid over it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace acm4 {

class FileSystem {
 public:
  virtual ~FileSystem() = default;

  // The bytes of a regular file, or nothing if there is none that can be read.
  virtual std::optional<std::string> read(const std::string& path) const = 0;
  // The sorted names in a folder, without hidden ones. It is empty if there is no such folder.
  virtual std::vector<std::string> list(const std::string& folder) const = 0;
};

// The files of this machine.
const FileSystem& disk();

// Texts in memory, such as an editor's unsaved buffers, which hide the files of the same names in
// another file system. A text need not have a file below it.
class OverlayFileSystem final : public FileSystem {
 public:
  // `below` must outlive it. If it is null, there are only the texts in memory.
  explicit OverlayFileSystem(const FileSystem* below) : below_(below) {}

  void set(const std::string& path, std::string bytes);
  // Lets the file below show again.
  void remove(const std::string& path);
  bool is_in_memory(const std::string& path) const;

  std::optional<std::string> read(const std::string& path) const override;
  std::vector<std::string> list(const std::string& folder) const override;

 private:
  const FileSystem* below_;
  std::map<std::string, std::string> texts_;  // Each key is the normal_path() of a file.
};

}  // namespace acm4
