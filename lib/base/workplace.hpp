// Where a tool works: a folder in a file system, a process runner, a console and an environment.
//
// A process has one of each. A tool gets them as a value instead, so several can work side by side
// in threads, and a test can give one files in memory.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/console.hpp"
#include "base/file_system.hpp"
#include "base/subprocess.hpp"

namespace acm4 {

class Workplace {
 public:
  // That of the process itself.
  Workplace() : Workplace(disk(), ".", shell_runner(), own_console()) {}
  // All but `folder` must outlive it and its copies.
  Workplace(WritableFileSystem& files, std::string folder, ProcessRunner& runner, Console& console)
      : files_(&files), folder_(std::move(folder)), runner_(&runner), console_(&console) {}

  void enter(const std::string& folder) { folder_ = resolve(folder); }
  void set_console(Console& console) { console_ = &console; }
  void set_variable(const std::string& name, std::string value) {
    changes_[name] = std::move(value);
  }

  WritableFileSystem& files() const { return *files_; }
  Console& console() const { return *console_; }
  // The value that a command gets in this environment variable. It is empty if that is not set.
  std::string variable(const char* name) const;
  // The name by which files() knows `path`. Each function below takes a name as the tool has it.
  std::string resolve(const std::string& path) const;

  // These do as their namesakes in paths.hpp, files.hpp and file_system.hpp do.

  std::optional<FileState> state(const std::string& path) const {
    return files_->state(resolve(path));
  }
  bool exists(const std::string& path) const { return state(path).has_value(); }
  bool is_regular_file(const std::string& path) const { return id_of(path).has_value(); }
  bool is_folder(const std::string& path) const;
  bool is_symbolic_link(const std::string& path) const {
    return files_->link_target(resolve(path)).has_value();
  }
  std::optional<std::string> real_path(const std::string& path) const {
    return files_->real_path(resolve(path));
  }
  std::string normal_path(const std::string& path) const {
    return files_->normal_path(resolve(path));
  }
  std::vector<std::string> list_folder(const std::string& folder, int& error) const {
    return files_->list_folder(resolve(folder), error);
  }
  std::unique_ptr<Reader> open(const std::string& path, int& error) const {
    return files_->open(resolve(path), error);
  }
  std::string read_file(const std::string& path) const;
  std::string read_start(const std::string& path, std::size_t size) const;
  bool file_holds(const std::string& path, std::string_view bytes) const;

  // It is nothing unless the file is a regular one.
  std::optional<FileId> id_of(const std::string& path) const;
  // Whether Make would find `target` out of date for `source`: it is missing, or is the older one.
  // A source that is missing makes nothing out of date.
  bool is_outdated_by(const std::string& target, const std::string& source) const;

  // Changes to files. A failure is a std::system_error.

  // Creates the folder, and those above it that are missing.
  void make_folders(const std::string& folder) const;
  void replace_file(const std::string& path, std::string_view bytes, unsigned mode) const;
  void replace_with_link(const std::string& path, const std::string& destination) const {
    files_->replace_with_link(resolve(path), destination);
  }
  void touch(const std::string& path, std::optional<FileTime> time = std::nullopt) const {
    files_->touch(resolve(path), time);
  }
  // This one only gives whether it has removed a file.
  bool remove(const std::string& path) const { return files_->remove(resolve(path)); }

  // Commands.

  std::unique_ptr<Process> start(Command command) const;
  // Runs `text` and waits for it, with the result that Host::run describes. Its standard output
  // goes to `output`, unless that is null. If `output` throws, the shell is killed.
  int run(const std::string& text, const EnvironmentChanges& changes, Sink* output,
          int& error) const;
  // The words that a shell makes of `text`. The shell runs only if there is more to do than to
  // split it at white space, and then any command that `text` substitutes runs too. It is nothing
  // if the shell finds a syntax error, which it reports itself.
  std::optional<std::vector<std::string>> words_from_shell(const std::string& text) const;

 private:
  WritableFileSystem* files_;
  std::string folder_;
  ProcessRunner* runner_;
  Console* console_;
  EnvironmentChanges changes_;
};

}  // namespace acm4
