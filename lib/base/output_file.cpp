// The new bytes collect in a "spool": a file in the target's folder that has no name. To commit is
// to give it a temporary name and rename that over the target. Signals are held back for as long
// as a temporary name exists, so there is no handler and nothing to clean up.
#include "base/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <deque>
#include <filesystem>
#include <system_error>

#include "base/paths.hpp"
#include "base/system/system.hpp"

namespace acm4 {
namespace {

[[noreturn]] void fail(const std::string& path, int error = errno) {
  throw std::system_error(error, std::generic_category(), "cannot write " + path);
}

// The file that `path` leads to, which need not exist. Empty if the way passes a name of the
// kernel's, such as /dev/stdout.
std::string follow_links(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::string target = path;
  for (int links = 0; links < kMostLinks; ++links) {
    if (os::is_kernel_folder(real_path(folder_of(target)).value_or(""))) return "";
    std::error_code is_no_link;
    const std::string destination = std::filesystem::read_symlink(target, is_no_link);
    if (is_no_link) return target;
    target = join_path(folder_of(target), destination);
  }
  fail(path, ELOOP);
}

// The reason why renaming a file to `path` would fail although its folder can be written to, or 0.
int obstacle_to_replacing(const std::string& path) {
  struct stat file {};
  struct stat folder {};
  if (::lstat(path.c_str(), &file) != 0) return errno == ENOENT ? 0 : errno;
  if (S_ISDIR(file.st_mode)) return EISDIR;
  if (::stat(folder_of(path).c_str(), &folder) != 0) return errno;
  const uid_t user = ::geteuid();
  const bool is_owner = user == 0 || user == file.st_uid || user == folder.st_uid;
  return (folder.st_mode & S_ISVTX) != 0 && !is_owner ? EPERM : 0;
}

class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { ::pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

// A name beside the target, which is removed unless it is renamed.
class TemporaryName {
 public:
  explicit TemporaryName(const std::string& target)
      : stem_(folder_of(target) + "/.acm4-" + std::to_string(::getpid()) + "-") {}
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName() {
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  Descriptor create(unsigned mode) {
    return Descriptor(claim([mode](const char* name) {
      return ::open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }));
  }

  bool link(const Descriptor& spool) {
    return claim([&spool](const char* name) { return os::give_name(spool, name) ? 0 : -1; }) == 0;
  }

  bool link_symbolically(const std::string& destination) {
    return claim([&](const char* name) { return ::symlink(destination.c_str(), name); }) == 0;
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
};

OutputFile::OutputFile(std::string path, std::optional<unsigned> mode, Links links)
    : path_(std::move(path)), mode_(mode.value_or(0666)) {
  if (path_.empty()) fail(path_, ENOENT);
  struct stat status {};
  if (::stat(path_.c_str(), &status) != 0 || S_ISREG(status.st_mode)) target_ = follow_links(path_);
  if (is_in_place()) {
    fd_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (!fd_) fail(path_);
    return;
  }
  if (links == Links::kReplace) target_ = path_;
  if (const int error = obstacle_to_replacing(target_)) fail(path_, error);
  if (!mode && ::lstat(target_.c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
    mode_ = status.st_mode & 0777U;
    owner_ = {status.st_uid, status.st_gid};
  }
  open_spool();
}

void OutputFile::keep_old_as(std::string backup) {
  if (const int error = obstacle_to_replacing(backup)) fail(backup, error);
  backup_ = std::move(backup);
}

void OutputFile::open_spool() {
  fd_ = os::open_unnamed_file(folder_of(target_), mode_);
  if (fd_) return;
  const SignalsHeld held;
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

void OutputFile::name_spool(TemporaryName& name) {
  if (!name.link(fd_)) {
    Descriptor copy = name.create(mode_);
    copy_spool_to(copy);
    fd_ = std::move(copy);
  }
  if (!owner_) return;
  // Only root may give a file away, but others may still choose among their groups.
  for (const uid_t user : {owner_->first, ::geteuid()}) {
    if (::fchown(fd_.get(), user, owner_->second) == 0) break;
  }
  ::fchmod(fd_.get(), static_cast<mode_t>(mode_));
}

void OutputFile::commit() { commit_all(std::array{this}); }

void OutputFile::commit_all(std::span<OutputFile* const> files) {
  const SignalsHeld held;
  std::deque<TemporaryName> names;
  for (OutputFile* const file : files) {
    if (!file->is_in_place()) file->name_spool(names.emplace_back(file->target_));
  }
  auto name = names.begin();
  for (const OutputFile* const file : files) {
    if (file->is_in_place()) continue;
    if (!file->backup_.empty() && ::rename(file->target_.c_str(), file->backup_.c_str()) != 0) {
      fail(file->backup_);
    }
    if (!(name++)->rename_to(file->target_)) fail(file->path_);
  }
}

void replace_file(const std::string& path, std::string_view bytes, std::optional<unsigned> mode,
                  Links links) {
  OutputFile file(path, mode, links);
  file.write(bytes);
  file.commit();
}

void replace_with_link(const std::string& path, const std::string& destination) {
  const SignalsHeld held;
  TemporaryName name(path);
  if (!name.link_symbolically(destination) || !name.rename_to(path)) fail(path);
}

}  // namespace acm4
