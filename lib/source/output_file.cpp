// The new bytes collect in a "spool": a file in the target's folder that has no name. To commit is
// to give it a temporary name and rename that over the target. Signals are held back for as long
// as a temporary name exists, so there is no handler and nothing to clean up.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <system_error>

#include "source/files.hpp"

namespace acm4 {
namespace {

[[noreturn]] void fail(const std::string& path, int error = errno) {
  throw std::system_error(error, std::generic_category(), "cannot write " + path);
}

// With its last slash.
std::string folder_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

// The file that `path` leads to, which need not exist. Empty if a link stands for an open
// descriptor, as /dev/stdout does.
std::string follow_links(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::string target = path;
  for (int links = 0; links < kMostLinks; ++links) {
    std::array<char, PATH_MAX> buffer;
    const ssize_t size = ::readlink(target.c_str(), buffer.data(), buffer.size());
    if (size <= 0) return target;
    if (target.starts_with("/proc/") || target.starts_with("/dev/fd/")) return "";
    target = buffer[0] == '/' ? "" : folder_of(target);
    target.append(buffer.data(), static_cast<std::size_t>(size));
  }
  fail(path, ELOOP);
}

// A name beside the target. It is removed, unless renamed, before signals are let in again.
class TemporaryName {
 public:
  explicit TemporaryName(const std::string& target)
      : stem_(folder_of(target) + ".acm4-" + std::to_string(::getpid()) + "-") {
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName() {
    if (!name_.empty()) ::unlink(name_.c_str());
    ::pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }

  Descriptor create(unsigned mode) {
    return Descriptor(claim([mode](const char* name) {
      return ::open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }));
  }

  bool link(const Descriptor& spool) {
    const std::string source = "/proc/self/fd/" + std::to_string(spool.get());
    return claim([&source](const char* name) {
             return ::linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
           }) == 0;
  }

  bool rename_to(const std::string& target) {
    if (::rename(name_.c_str(), target.c_str()) != 0) return false;
    name_.clear();
    return true;
  }

 private:
  // Tries names until `make` finds one free, and gives its result.
  template <typename Make>
  int claim(const Make& make) {
    for (int attempt = 0;; ++attempt) {
      const std::string name = stem_ + std::to_string(attempt);
      const int result = make(name.c_str());
      if (result >= 0) name_ = name;
      if (result >= 0 || errno != EEXIST) return result;
    }
  }

  std::string stem_;
  std::string name_;
  sigset_t before_{};
};

}  // namespace

OutputFile::OutputFile(std::string path, std::optional<unsigned> mode)
    : path_(std::move(path)), mode_(mode.value_or(0666)) {
  if (path_.empty()) fail(path_, ENOENT);
  struct stat status {};
  const bool exists = ::stat(path_.c_str(), &status) == 0;
  if (!exists || S_ISREG(status.st_mode)) target_ = follow_links(path_);
  if (target_.empty()) {
    fd_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (!fd_) fail(path_);
    return;
  }
  if (exists && !mode) {
    mode_ = status.st_mode & 0777U;
    exact_mode_ = true;
  }
  open_spool();
}

void OutputFile::open_spool() {
#ifdef O_TMPFILE
  fd_ = Descriptor(::open(folder_of(target_).c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, mode_));
  if (fd_) return;
#endif
  TemporaryName name(target_);
  fd_ = name.create(0600);
  if (!fd_) fail(path_);
}

void OutputFile::write(std::string_view bytes) { FdSink(fd_.get(), path_).write(bytes); }

// For file systems on which a file without a name cannot be given one.
void OutputFile::copy_spool_to(const Descriptor& copy) {
  if (!copy || ::lseek(fd_.get(), 0, SEEK_SET) != 0) fail(path_);
  FdReader from(fd_.get(), path_);
  FdSink to(copy.get(), path_);
  std::array<char, 1 << 16> buffer;
  while (const std::size_t count = from.read(buffer.data(), buffer.size())) {
    to.write({buffer.data(), count});
  }
  // A network file system may report a full disk only when a descriptor is closed.
  if (::close(::dup(copy.get())) != 0) fail(path_);
}

void OutputFile::commit() {
  if (target_.empty()) return;
  TemporaryName name(target_);
  if (!name.link(fd_)) {
    Descriptor copy = name.create(mode_);
    copy_spool_to(copy);
    fd_ = std::move(copy);
  }
  if (exact_mode_) ::fchmod(fd_.get(), mode_);
  if (!name.rename_to(target_)) fail(path_);
}

void replace_file(const std::string& path, std::string_view bytes, std::optional<unsigned> mode) {
  OutputFile file(path, mode);
  file.write(bytes);
  file.commit();
}

}  // namespace acm4
