#include "autotools/autoreconf/saved_files.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

namespace acm4::autotools {

SavedFiles::SavedFiles(Workplace here, const std::vector<std::string>& paths)
    : here_(std::move(here)) {
  for (const std::string& path : paths) {
    const std::optional<FileState> state = here_.state(path);
    if (state && !state->is_regular) continue;
    std::string link = here_.files().link_target(here_.resolve(path)).value_or("");
    files_.push_back(
        {path, state, state && link.empty() ? here_.read_file(path) : "", std::move(link)});
  }
}

std::vector<std::string> SavedFiles::changed() const {
  std::vector<std::string> paths;
  for (const SavedFile& file : files_) {
    if (here_.state(file.path) != file.state) paths.push_back(file.path);
  }
  return paths;
}

std::vector<std::string> SavedFiles::removed() const {
  std::vector<std::string> paths = changed();
  std::erase_if(paths, [this](const std::string& path) { return here_.exists(path); });
  return paths;
}

void SavedFiles::put_back(const SavedFile& file) const {
  if (!file.link.empty()) return here_.replace_with_link(file.path, file.link);
  if (!file.state) return;
  here_.replace_file(file.path, file.bytes, file.state->permissions);
  here_.touch(file.path, file.state->changed);
}

void SavedFiles::restore(const std::vector<std::string>& paths) const {
  // On a full disk, the old files need the room that the new ones take.
  for (const std::string& path : paths) here_.remove(path);
  for (const SavedFile& file : files_) {
    try {
      if (std::ranges::count(paths, file.path) != 0) put_back(file);
    } catch (const std::system_error&) {
      continue;  // The failure that led here is the one to report.
    }
  }
}

}  // namespace acm4::autotools
