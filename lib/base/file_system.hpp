// File systems: the disk, or texts in memory laid over it.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/file_state.hpp"
#include "base/stream.hpp"

namespace acm4 {

// Files that can be read and listed, which is all that the linter needs.
class FileSystem {
 public:
  virtual ~FileSystem() = default;

  // The bytes of a regular file, or nothing if there is none that can be read.
  virtual std::optional<std::string> read(const std::string& path) const = 0;
  // The sorted names in a folder, without hidden ones. It is empty if there is no such folder.
  virtual std::vector<std::string> list(const std::string& folder) const = 0;
};

// Files that are prepared one by one, and then all replace the old ones. A failure is a
// std::system_error.
class FileBatch {
 public:
  virtual ~FileBatch() = default;

  // See OutputFile for `mode`. The old file is kept as `backup`, unless that is empty. It gives
  // false for a pipe or a device, which is written to and not replaced.
  virtual bool add(const std::string& path, std::string_view bytes, std::optional<unsigned> mode,
                   const std::string& backup) = 0;
  virtual void commit() = 0;
};

// All that the tools do with files. They reach it through a Workplace. Where a function has an
// `error`, a failure sets that to an errno value.
class WritableFileSystem : public FileSystem {
 public:
  std::optional<std::string> read(const std::string& path) const override;
  std::vector<std::string> list(const std::string& folder) const override;

  // Links are followed. It is nothing if the file cannot be examined.
  virtual std::optional<FileState> state(const std::string& path) const = 0;
  // It is nothing unless `path` is a symbolic link.
  virtual std::optional<std::string> link_target(const std::string& path) const = 0;
  // These three are described in paths.hpp.
  virtual std::optional<std::string> real_path(const std::string& path) const = 0;
  virtual std::string normal_path(const std::string& path) const = 0;
  virtual std::vector<std::string> list_folder(const std::string& folder, int& error) const = 0;
  // It is null on failure, and a folder is EISDIR.
  virtual std::unique_ptr<Reader> open(const std::string& path, int& error) const = 0;

  // These three throw std::system_error. The time is by default the present.
  virtual std::unique_ptr<FileBatch> start_batch() = 0;
  virtual void replace_with_link(const std::string& path, const std::string& destination) = 0;
  virtual void touch(const std::string& path, std::optional<FileTime> time) = 0;
  // Gives whether there was a file to remove.
  virtual bool remove(const std::string& path) = 0;
  // Gives 0 or an errno value.
  virtual int make_folder(const std::string& path, unsigned mode) = 0;
  // These two are described with Host.
  virtual std::unique_ptr<Sink> append_to(const std::string& path, int& error) = 0;
  virtual void make_temporary(std::string& name, int& error) = 0;
};

// The files of this machine. Several threads may use it.
WritableFileSystem& disk();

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
