#include "lsp/project_view.hpp"

#include <algorithm>
#include <utility>

#include "base/paths.hpp"

namespace acm4::lsp {

std::optional<std::string> WatchedDisk::read(const std::string& path) const {
  states_.try_emplace(path, file_state(path));
  return disk().read(path);
}

std::vector<std::string> WatchedDisk::list(const std::string& folder) const {
  states_.try_emplace(folder, file_state(folder));
  return disk().list(folder);
}

std::vector<std::string> WatchedDisk::take_changed(const std::vector<std::string>& skipped) {
  std::vector<std::string> changed;
  for (const auto& [path, state] : states_) {
    const bool is_skipped =
        std::ranges::count(skipped, std::string_view(path).substr(0, path.rfind('/'))) > 0;
    if (!is_skipped && file_state(path) != state) changed.push_back(path);
  }
  for (const std::string& path : changed) states_.erase(path);
  return changed;
}

ProjectView::ProjectView(std::optional<autotools::Library> autoconf)
    : workspace_(files_, std::move(autoconf), {}, files_) {}

void ProjectView::set_text(const std::string& path, const std::optional<std::string>& text) {
  const auto lock = workspace_.lock();
  if (text) {
    files_.set(path, *text);
  } else {
    files_.remove(path);
  }
  workspace_.refresh(path);
}

bool ProjectView::catch_up_with_disk(bool with_installed_files,
                                     const std::function<void()>& before_change) {
  auto lock = workspace_.lock();
  std::vector<std::string> changed = disk_.take_changed(
      with_installed_files ? std::vector<std::string>() : workspace_.system_folders());
  if (!changed.empty()) std::ranges::move(disk_.take_changed({}), std::back_inserter(changed));
  lock.unlock();
  if (!changed.empty()) before_change();
  for (const std::string& path : changed) {
    workspace_.refresh(path);
    workspace_.refresh_folder(path);
  }
  return !changed.empty();
}

lint::LintSettings ProjectView::settings_for(const std::string& path, std::string& error) {
  const auto lock = workspace_.lock();
  // Reading each place where a settings file may be has it watched.
  for (std::string folder = path; folder != "/";) {
    folder = folder_of(folder);
    if (disk_.read(join_path(folder, ".acm4lint"))) break;
  }
  lint::LintSettings settings;
  try {
    if (const auto file = lint::find_settings_file(folder_of(path))) {
      for (const lint::Setting& choice : lint::read_settings_file(*file)) settings.apply(choice);
    }
  } catch (const std::runtime_error& failure) {
    error = failure.what();
  }
  return settings;
}

}  // namespace acm4::lsp
