// Streams on file descriptors, whole files, and outputs that are replaced in one step.
// Unless a function says otherwise, a failure is a std::system_error that names the file.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "source/stream.hpp"

namespace acm4 {

// Owns a file descriptor, or none.
class Descriptor {
 public:
  explicit Descriptor(int fd = -1) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor();

  int get() const { return fd_; }
  explicit operator bool() const { return fd_ >= 0; }

 private:
  int fd_;
};

// `name` is for messages. Given a plain int, these two leave the descriptor open.
class FdReader final : public Reader {
 public:
  FdReader(int fd, std::string name) : fd_(fd), name_(std::move(name)) {}
  FdReader(Descriptor fd, std::string name)
      : fd_(fd.get()), owned_(std::move(fd)), name_(std::move(name)) {}

  std::size_t read(char* buffer, std::size_t size) override;
  // Seeks back, if the descriptor is not owned and can seek.
  bool give_back(std::size_t count) override;
  int fd() const { return fd_; }

 private:
  int fd_;
  Descriptor owned_;
  std::string name_;
};

class FdSink final : public Sink {
 public:
  FdSink(int fd, std::string name) : fd_(fd), name_(std::move(name)) {}
  FdSink(Descriptor fd, std::string name)
      : fd_(fd.get()), owned_(std::move(fd)), name_(std::move(name)) {}

  // Unbuffered; it returns when all is written.
  void write(std::string_view bytes) override;
  int fd() const { return fd_; }

 private:
  int fd_;
  Descriptor owned_;
  std::string name_;
};

// Null on failure, with an errno value in `error`; a folder is EISDIR. Children do not inherit it.
std::unique_ptr<FdReader> open_reader(const std::string& path, int& error);

std::string read_all(Reader& reader);
std::string read_file(const std::string& path);

// Whether `path` is a regular file with exactly these bytes. It throws nothing.
bool file_holds(const std::string& path, std::string_view bytes);

// What all the names of one file have in common.
struct FileId {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;
  bool operator==(const FileId&) const = default;
};

// Nothing unless the file is a regular one. Links are followed.
std::optional<FileId> regular_file_id(const std::string& path);
std::optional<FileId> regular_file_id(int fd);

// What writing to a symbolic link replaces: the link itself, or the file that it leads to.
enum class Links { kReplace, kFollow };

// An output that others see whole or not at all. The results of a run go through Outputs, which
// also guards the run's sources.
//
// What is written goes to a file without a name, so an error, a full disk or a signal leaves
// nothing behind, and the old file stays until commit(). A pipe, a device, an open descriptor such
// as /dev/stdout and a file under /proc are written in place, also through a link.
class OutputFile final : public Sink {
 public:
  // The file gets `mode` less the umask. Without one, an old file keeps its mode.
  explicit OutputFile(std::string path, std::optional<unsigned> mode = std::nullopt,
                      Links links = Links::kReplace);

  bool is_in_place() const { return target_.empty(); }
  // Makes the commit rename the old file to `backup`.
  void keep_old_as(std::string backup);

  void write(std::string_view bytes) override;  // Unbuffered.
  void commit();
  // Takes every step that can run out of room for all the files, before it replaces the first.
  static void commit_all(std::span<OutputFile* const> files);

 private:
  class TemporaryName;

  void open_spool();
  void name_spool(TemporaryName& name);
  void copy_spool_to(const Descriptor& copy);

  std::string path_;
  std::string target_;  // The name that is replaced; empty if the file is written in place.
  std::string backup_;
  unsigned mode_;
  bool exact_mode_ = false;  // The umask does not apply.
  Descriptor fd_;
};

// Writes all of an OutputFile.
void replace_file(const std::string& path, std::string_view bytes,
                  std::optional<unsigned> mode = std::nullopt, Links links = Links::kReplace);

}  // namespace acm4
