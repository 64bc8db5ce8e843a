// The user's files as the editor has them: its unsaved texts, over the disk.
//
// A view belongs to one thread. The server has two, so that no request waits for the linter.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/file_state.hpp"
#include "base/file_system.hpp"
#include "lint/lint_settings.hpp"
#include "lsp/text_positions.hpp"
#include "workspace/workspace.hpp"

namespace acm4::lsp {

// The disk, with a record of the state in which each file and folder was read.
class WatchedDisk final : public FileSystem {
 public:
  std::optional<std::string> read(const std::string& path) const override;
  std::vector<std::string> list(const std::string& folder) const override;

  // Those that are no longer in that state. They are forgotten until they are read again. The files
  // in the `skipped` folders are not looked at.
  std::vector<std::string> take_changed(const std::vector<std::string>& skipped);

 private:
  mutable std::map<std::string, std::optional<FileState>> states_;
};

class ProjectView {
 public:
  explicit ProjectView(std::optional<autotools::Library> autoconf);

  Workspace& workspace() { return workspace_; }
  const FileSystem& files() const { return files_; }
  // The positions in a file of the workspace, as the editor counts them.
  TextPositions positions_in(const MacroFile& file, Units units) const {
    return {file, units, files_.is_in_memory(file.path)};
  }

  // These two end the life of the files that they change, and of each Document that has seen them.

  // With no text, the file on the disk counts again.
  void set_text(const std::string& path, const std::optional<std::string>& text);
  // True if anything has changed. The hundreds of files in aclocal's folders are looked at only on
  // demand. A package that replaces one of them changes its folder too. `before_change` is called
  // before any file goes.
  bool catch_up_with_disk(bool with_installed_files, const std::function<void()>& before_change);

  // If the settings file is bad, the result is the default, and `error` says why.
  lint::LintSettings settings_for(const std::string& path, std::string& error);

 private:
  WatchedDisk disk_;
  OverlayFileSystem files_{&disk_};
  Workspace workspace_;
};

}  // namespace acm4::lsp
