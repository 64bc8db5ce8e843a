// The times and modes of files.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "base/files.hpp"

namespace acm4 {

// The time of a file's last change, counted from the epoch.
using FileTime = std::chrono::nanoseconds;

// Enough about a file to tell that it has not been changed or replaced.
struct FileState {
  FileId id;
  std::uint64_t size = 0;
  FileTime changed{};
  FileTime inode_changed{};  // Unlike the other time, no program can set this one back.
  unsigned permissions = 0;
  bool is_regular = false;
  bool is_folder = false;

  bool operator==(const FileState&) const = default;
};

// Links are followed. It is nothing if the file cannot be examined.
std::optional<FileState> file_state(const std::string& path);

}  // namespace acm4
