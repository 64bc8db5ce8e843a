#include "autotools/autoreconf/saved_files.hpp"

#include <unistd.h>

#include "base/output_file.hpp"

namespace acm4::autotools {

SavedFiles::SavedFiles(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    const std::optional<FileState> state = file_state(path);
    if (!state || state->is_regular) files_.push_back({path, state, state ? read_file(path) : ""});
  }
}

void SavedFiles::put_back(const SavedFile& file) {
  replace_file(file.path, file.bytes, file.state->permissions);
  touch(file.path, file.state->changed);
}

void SavedFiles::restore() const {
  for (const SavedFile& file : files_) {
    if (file_state(file.path) == file.state) continue;
    if (file.state) {
      put_back(file);
    } else {
      ::unlink(file.path.c_str());
    }
  }
}

void SavedFiles::restore_removed() const {
  for (const SavedFile& file : files_) {
    if (file.state && !file_state(file.path)) put_back(file);
  }
}

void SavedFiles::restore_times() const {
  for (const auto& [path, state, bytes] : files_) {
    if (state && file_state(path) != state && file_holds(path, bytes)) touch(path, state->changed);
  }
}

}  // namespace acm4::autotools
