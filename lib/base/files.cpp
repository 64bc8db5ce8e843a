#include "base/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "base/workplace.hpp"

namespace acm4 {
namespace {

constexpr std::size_t kChunk = 1 << 16;

// Whether to repeat a call that has just failed. It waits on a descriptor that does not block.
bool should_retry(int fd, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{fd, event, 0};
  return ::poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

std::optional<FileId> id_if_regular(const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return FileId{static_cast<std::uint64_t>(status.st_dev), status.st_ino};
}

}  // namespace

Descriptor::~Descriptor() {
  if (fd_ >= 0) ::close(fd_);
}

void reserve_standard_descriptors() {
  for (const int fd : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(fd, F_GETFD) >= 0) continue;
    // A new descriptor is the lowest that is free, which is this one.
    if (::open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) ::open("/", O_RDONLY);
  }
}

std::size_t FdReader::read(char* buffer, std::size_t size) {
  for (;;) {
    const ssize_t count = ::read(fd_, buffer, size);
    if (count >= 0) return static_cast<std::size_t>(count);
    if (should_retry(fd_, POLLIN)) continue;
    const int error = errno;
    throw std::system_error(error, std::generic_category(), "cannot read " + name_);
  }
}

bool FdReader::give_back(std::size_t count) {
  return !owned_ && ::lseek(fd_, -static_cast<off_t>(count), SEEK_CUR) >= 0;
}

void FdSink::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(fd_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (!should_retry(fd_, POLLOUT)) {
      const int error = errno;
      throw std::system_error(error, std::generic_category(), "cannot write " + name_);
    }
  }
}

std::unique_ptr<FdReader> open_reader(const std::string& path, int& error) {
  Descriptor fd(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!fd || ::fstat(fd.get(), &status) != 0) {
    error = errno;
    return nullptr;
  }
  if (S_ISDIR(status.st_mode)) {
    error = EISDIR;
    return nullptr;
  }
  return std::make_unique<FdReader>(std::move(fd), path);
}

std::unique_ptr<FdReader> open_reader(const std::string& path) {
  int error = 0;
  std::unique_ptr<FdReader> reader = open_reader(path, error);
  if (!reader) throw std::system_error(error, std::generic_category(), "cannot open " + path);
  return reader;
}

std::string read_all(Reader& reader, std::uint64_t enough) {
  std::string text;
  std::array<char, kChunk> buffer;
  while (const std::size_t count = reader.read(buffer.data(), buffer.size())) {
    text.append(buffer.data(), count);
    if (enough != 0 && text.size() > enough) break;
  }
  return text;
}

std::string read_file(const std::string& path) {
  const auto reader = open_reader(path);
  struct stat status {};
  ::fstat(reader->fd(), &status);
  std::string text(static_cast<std::size_t>(status.st_size), '\0');
  text.resize(text.empty() ? 0 : reader->read(text.data(), text.size()));
  text += read_all(*reader);
  return text;
}

std::string read_start(const std::string& path, std::size_t size) {
  int error = 0;
  const auto reader = regular_file_id(path) ? open_reader(path, error) : nullptr;
  if (!reader) return "";
  std::string start(size, '\0');
  start.resize(reader->read(start.data(), size));
  return start;
}

std::optional<FileId> regular_file_id(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 ? id_if_regular(status) : std::nullopt;
}

std::optional<FileId> regular_file_id(int fd) {
  struct stat status {};
  return ::fstat(fd, &status) == 0 ? id_if_regular(status) : std::nullopt;
}

bool file_holds(const std::string& path, std::string_view bytes) {
  return Workplace().file_holds(path, bytes);
}

}  // namespace acm4
