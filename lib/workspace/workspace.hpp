// The files of the user's projects and of the installed Autotools, and an index of the macros that
// they define. Each file is read when it is first asked for, and kept until it is refreshed.
// Several threads may use a workspace, so long as none refreshes a file that another is reading.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/installation/library.hpp"
#include "base/file_system.hpp"
#include "base/log.hpp"
#include "workspace/loaded_library.hpp"
#include "workspace/macro_file.hpp"

namespace acm4 {

// Definitions by name. If a name has two, the first is kept.
using MacroIndex = std::unordered_map<std::string_view, const MacroDefinition*>;

class Workspace {
 public:
  // The files of projects come from `project_files`, which must outlive the workspace. So must
  // `installed_files`, from which aclocal's own folders are read. `autoconf` is the library to use,
  // if there is one. Each file that is read goes into `log`.
  Workspace(const FileSystem& project_files, std::optional<autotools::Library> autoconf,
            Log log = {}, const FileSystem& installed_files = disk());

  bool has_autoconf() const { return autoconf_.has_value(); }
  const std::optional<autotools::Library>& autoconf() const { return autoconf_; }
  // Null for plain m4, and if Autoconf is not installed.
  const LoadedLibrary* library(Language language);
  // The version of that Autoconf. It is empty if there is none.
  std::string_view version() const { return autoconf_ ? autoconf_->version : std::string_view(); }
  // The library for a configure.ac of another version on PATH, or null.
  const LoadedLibrary* library_of_version(const std::string& version);
  // Whether library() has found a language of the installed Autoconf unreadable.
  bool has_unreadable_library() const;
  // The folders in which aclocal finds the macros of installed packages.
  const std::vector<std::string>& system_folders();

  // Null unless `path` is a regular file that can be read.
  const MacroFile* file(const std::string& path);
  // What aclocal sees in a file. One that cannot be read counts as empty.
  std::shared_ptr<const autotools::ScannedFile> scan(const std::string& path);
  // Scans all the installed macro files at once, which is quicker than one by one.
  void scan_system_folders();
  std::vector<std::string> names_in(const std::string& folder);
  // What the `.m4` files of a folder define, for a list of names. MacroScope knows which count.
  const MacroIndex& index(const std::string& folder);

  // To be called when one file has been changed, created or removed. The results of file() for it,
  // under any of its names, and of index() for its folder, are no longer valid. All others are.
  void refresh(const std::string& path);
  // The same for index() alone, when a folder has gained or lost files.
  void refresh_folder(const std::string& folder);

  // Long work on the workspace calls check_in() often, which calls this function. It may throw, to
  // abandon that work.
  void set_check_in(std::function<void()> check_in) { check_in_ = std::move(check_in); }
  void check_in() const {
    if (check_in_) check_in_();
  }

  // Whoever changes the file systems holds this meanwhile.
  std::unique_lock<std::recursive_mutex> lock() { return std::unique_lock(mutex_); }

 private:
  struct CachedFile {
    // It is empty until the file has been asked for, and then null if there is no such file.
    std::optional<std::unique_ptr<MacroFile>> file{};
    std::shared_ptr<const autotools::ScannedFile> scan{};
    std::string normal_path{};  // It is worked out at the first refresh.
  };

  const FileSystem& files_in(const std::string& folder);

  const FileSystem& project_files_;
  const FileSystem& installed_files_;
  std::function<void()> check_in_;
  std::recursive_mutex mutex_;
  std::optional<autotools::Library> autoconf_;
  Log log_;
  std::optional<std::vector<std::string>> system_folders_;
  bool has_scanned_system_ = false;
  std::map<Language, std::unique_ptr<LoadedLibrary>> libraries_;
  std::map<std::string, std::unique_ptr<LoadedLibrary>> other_libraries_;
  std::map<std::string, CachedFile> files_;
  std::map<std::string, MacroIndex> indexes_;
};

}  // namespace acm4
