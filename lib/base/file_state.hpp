// The times and modes of files. A failure to change one is a std::system_error that names it.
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

  bool operator==(const FileState&) const = default;
};

// Links are followed. It is nothing if the file cannot be examined.
std::optional<FileState> file_state(const std::string& path);

// Whether Make would find `target` out of date for `source`: it is missing, or is the older one.
// A source that is missing makes nothing out of date.
bool is_outdated_by(const std::string& target, const std::string& source);

// Sets the time of the last change, by default to the present.
void touch(const std::string& path, std::optional<FileTime> time = std::nullopt);

}  // namespace acm4
