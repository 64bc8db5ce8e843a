#include "base/file_state.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <system_error>

namespace acm4 {

using std::chrono::seconds;

std::optional<FileState> file_state(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileState{
      .id = {status.st_dev, status.st_ino},
      .size = static_cast<std::uint64_t>(status.st_size),
      .changed = seconds(status.st_mtim.tv_sec) + FileTime(status.st_mtim.tv_nsec),
      .inode_changed = seconds(status.st_ctim.tv_sec) + FileTime(status.st_ctim.tv_nsec),
      .permissions = status.st_mode & ACCESSPERMS,
      .is_regular = S_ISREG(status.st_mode),
  };
}

bool is_outdated_by(const std::string& target, const std::string& source) {
  const std::optional<FileState> made = file_state(target);
  const std::optional<FileState> used = file_state(source);
  return !made || (used && used->changed > made->changed);
}

void touch(const std::string& path, std::optional<FileTime> time) {
  timespec times[2] = {{0, UTIME_NOW}, {0, UTIME_NOW}};
  if (time) {
    const auto whole = std::chrono::floor<seconds>(*time);
    times[1] = {whole.count(), (*time - whole).count()};
  }
  if (::utimensat(AT_FDCWD, path.c_str(), times, 0) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot set the time of " + path);
  }
}

}  // namespace acm4
