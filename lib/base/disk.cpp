// The file system of this machine.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "base/file_system.hpp"
#include "base/output_file.hpp"
#include "base/paths.hpp"

namespace acm4 {
namespace {

class DiskBatch final : public FileBatch {
 public:
  bool add(const std::string& path, std::string_view bytes, std::optional<unsigned> mode,
           const std::string& backup) override {
    auto file = std::make_unique<OutputFile>(path, mode);
    const bool is_in_place = file->is_in_place();
    if (!is_in_place) file->write(bytes);
    if (!backup.empty()) file->keep_old_as(backup);
    pending_.push_back({std::move(file), std::string(is_in_place ? bytes : "")});
    return !is_in_place;
  }

  void commit() override {
    std::vector<OutputFile*> files;
    for (const PreparedFile& pending : pending_) {
      pending.file->write(pending.held_bytes);
      files.push_back(pending.file.get());
    }
    OutputFile::commit_all(files);
    pending_.clear();
  }

 private:
  struct PreparedFile {
    std::unique_ptr<OutputFile> file;
    std::string held_bytes;  // For a pipe or a device, which shows at once what is written to it.
  };

  std::vector<PreparedFile> pending_;
};

class Disk final : public WritableFileSystem {
 public:
  std::optional<FileState> state(const std::string& path) const override {
    return file_state(path);
  }
  std::optional<std::string> link_target(const std::string& path) const override {
    std::error_code error;
    std::string target = std::filesystem::read_symlink(path, error);
    return error ? std::nullopt : std::optional(std::move(target));
  }
  std::optional<std::string> real_path(const std::string& path) const override {
    return acm4::real_path(path);
  }
  std::string normal_path(const std::string& path) const override {
    return acm4::normal_path(path);
  }
  std::vector<std::string> list_folder(const std::string& folder, int& error) const override {
    return acm4::list_folder(folder, error);
  }
  std::unique_ptr<Reader> open(const std::string& path, int& error) const override {
    return open_reader(path, error);
  }

  std::unique_ptr<FileBatch> start_batch() override { return std::make_unique<DiskBatch>(); }
  void replace_with_link(const std::string& path, const std::string& destination) override {
    acm4::replace_with_link(path, destination);
  }
  bool remove(const std::string& path) override { return ::unlink(path.c_str()) == 0; }
  int make_folder(const std::string& path, unsigned mode) override {
    return ::mkdir(path.c_str(), static_cast<mode_t>(mode)) == 0 ? 0 : errno;
  }

  void touch(const std::string& path, std::optional<FileTime> time) override {
    timespec times[2] = {{0, UTIME_NOW}, {0, UTIME_NOW}};
    if (time) {
      const auto whole = std::chrono::floor<std::chrono::seconds>(*time);
      times[1] = {static_cast<time_t>(whole.count()), static_cast<long>((*time - whole).count())};
    }
    if (::utimensat(AT_FDCWD, path.c_str(), times, 0) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot set the time of " + path);
    }
  }

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override {
    Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
    if (file) return std::make_unique<FdSink>(std::move(file), path);
    error = errno;
    return nullptr;
  }

  void make_temporary(std::string& name, int& error) override {
    const Descriptor file(::mkstemp(name.data()));
    if (!file) error = errno;
  }
};

}  // namespace

WritableFileSystem& disk() {
  static Disk files;
  return files;
}

}  // namespace acm4
