#include <sys/ioctl.h>
#include <unistd.h>

#include <bit>
#include <cstring>

#include "base/system/system.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#ifdef __APPLE__
#include <crt_externs.h>
#elif !defined(_GNU_SOURCE) || !defined(__linux__)
extern "C" char** environ;
#endif

namespace acm4::os {

#if defined(__SSE2__) && !defined(__GLIBC__)
namespace {

// Other C libraries take long to start a search. This looks at 16 places at once, for the first and
// the last byte of `part`.
std::size_t find_short(std::string_view text, std::string_view part) {
  const auto places_of = [](char byte, const char* block) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block));
    return static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte))));
  };
  std::size_t start = 0;
  for (; start + part.size() + sizeof(__m128i) <= text.size(); start += sizeof(__m128i)) {
    unsigned places = places_of(part.front(), &text[start]) &
                      places_of(part.back(), &text[start + part.size() - 1]);
    for (; places != 0; places &= places - 1) {
      const std::size_t place = start + static_cast<std::size_t>(std::countr_zero(places));
      if (text.substr(place).starts_with(part)) return place;
    }
  }
  return text.find(part, start);
}

}  // namespace
#endif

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
#if defined(__SSE2__) && !defined(__GLIBC__)
  if (part.size() <= sizeof(__m128i)) return find_short(text, part);
#endif
  const void* const found =
      text.empty() ? nullptr : ::memmem(text.data(), text.size(), part.data(), part.size());
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

}  // namespace acm4::os
