#include "base/file_state.hpp"

#include <sys/stat.h>

#include "base/system/system.hpp"

namespace acm4 {

std::optional<FileState> file_state(const std::string& path) {
  constexpr unsigned kPermissionBits = 0777;
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return std::nullopt;
  const auto as_time = [](const timespec& time) {
    return std::chrono::seconds(time.tv_sec) + FileTime(time.tv_nsec);
  };
  return FileState{
      .id = {static_cast<std::uint64_t>(status.st_dev), status.st_ino},
      .size = static_cast<std::uint64_t>(status.st_size),
      .changed = as_time(os::content_time(status)),
      .inode_changed = as_time(os::inode_time(status)),
      .permissions = status.st_mode & kPermissionBits,
      .is_regular = S_ISREG(status.st_mode),
      .is_folder = S_ISDIR(status.st_mode),
  };
}

}  // namespace acm4
