#include <sys/ioctl.h>
#include <unistd.h>

#include <cstring>

#include "base/system/system.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#elif !defined(_GNU_SOURCE) || !defined(__linux__)
extern "C" char** environ;
#endif

namespace acm4::os {

#ifdef __APPLE__
char** environment_entries() { return *::_NSGetEnviron(); }
timespec content_time(const struct stat& status) { return status.st_mtimespec; }
timespec inode_time(const struct stat& status) { return status.st_ctimespec; }
#else
char** environment_entries() { return environ; }
timespec content_time(const struct stat& status) { return status.st_mtim; }
timespec inode_time(const struct stat& status) { return status.st_ctim; }
#endif

// The other folders below /dev, such as /dev/shm, hold ordinary files.
bool is_kernel_folder(std::string_view folder) {
  return folder == "/dev" || folder == "/dev/fd" || folder == "/proc" ||
         folder.starts_with("/proc/");
}

std::size_t terminal_columns(int fd) {
  constexpr std::size_t kUsualColumns = 80;
  winsize window{};
  return ::ioctl(fd, TIOCGWINSZ, &window) == 0 && window.ws_col != 0 ? window.ws_col
                                                                     : kUsualColumns;
}

std::size_t find_bytes(std::string_view text, std::string_view part) {
  if (part.empty()) return 0;  // Systems disagree about this case.
  const void* const found =
      text.empty() ? nullptr : ::memmem(text.data(), text.size(), part.data(), part.size());
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

}  // namespace acm4::os
