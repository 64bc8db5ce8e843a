#include "autotools/autoreconf/saved_files.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "base/output_file.hpp"

namespace acm4::autotools {

SavedFiles::SavedFiles(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    const std::optional<FileState> state = file_state(path);
    if (state && !state->is_regular) continue;
    std::error_code is_no_link;
    std::string link = std::filesystem::read_symlink(path, is_no_link);
    files_.push_back({path, state, state && is_no_link ? read_file(path) : "", std::move(link)});
  }
}

std::vector<std::string> SavedFiles::changed() const {
  std::vector<std::string> paths;
  for (const SavedFile& file : files_) {
    if (file_state(file.path) != file.state) paths.push_back(file.path);
  }
  return paths;
}

std::vector<std::string> SavedFiles::removed() const {
  std::vector<std::string> paths = changed();
  std::erase_if(paths, [](const std::string& path) { return file_state(path).has_value(); });
  return paths;
}

void SavedFiles::put_back(const SavedFile& file) {
  if (!file.link.empty()) return replace_with_link(file.path, file.link);
  if (!file.state) return;
  replace_file(file.path, file.bytes, file.state->permissions);
  touch(file.path, file.state->changed);
}

void SavedFiles::restore(const std::vector<std::string>& paths) const {
  // On a full disk, the old files need the room that the new ones take.
  for (const std::string& path : paths) ::unlink(path.c_str());
  for (const SavedFile& file : files_) {
    try {
      if (std::ranges::count(paths, file.path) != 0) put_back(file);
    } catch (const std::system_error&) {
      continue;  // The failure that led here is the one to report.
    }
  }
}

}  // namespace acm4::autotools
