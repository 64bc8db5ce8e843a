// Streams on file descriptors, and whole files.
// Unless a function says otherwise, a failure is a std::system_error that names the file.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/stream.hpp"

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

// Fills each of descriptors 0, 1 and 2 that is closed, so that no file which is opened later is
// taken for a standard stream. Reading or writing there still fails, as it would have.
void reserve_standard_descriptors();

// Null on failure, with an errno value in `error`; a folder is EISDIR. Children do not inherit it.
std::unique_ptr<FdReader> open_reader(const std::string& path, int& error);
// This form throws std::system_error instead.
std::unique_ptr<FdReader> open_reader(const std::string& path);

// It stops early once it has more than `enough` bytes, unless that is 0.
std::string read_all(Reader& reader, std::uint64_t enough = 0);
std::string read_file(const std::string& path);
// At most `size` bytes from the start of a regular file. It is empty for anything else.
std::string read_start(const std::string& path, std::size_t size);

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

}  // namespace acm4
