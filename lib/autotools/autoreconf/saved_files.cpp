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

void SavedFiles::restore() const {
  for (const auto& [path, state, bytes] : files_) {
    if (file_state(path) == state) continue;
    if (state) {
      replace_file(path, bytes, state->permissions);
      touch(path, state->changed);
    } else {
      ::unlink(path.c_str());
    }
  }
}

void SavedFiles::restore_removed() const {
  for (const auto& [path, state, bytes] : files_) {
    if (!state || file_state(path)) continue;
    replace_file(path, bytes, state->permissions);
    touch(path, state->changed);
  }
}

void SavedFiles::restore_times() const {
  for (const auto& [path, state, bytes] : files_) {
    if (state && file_state(path) != state && file_holds(path, bytes)) touch(path, state->changed);
  }
}

}  // namespace acm4::autotools
